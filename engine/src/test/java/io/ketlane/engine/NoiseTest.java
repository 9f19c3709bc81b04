package io.ketlane.engine;

import static io.ketlane.engine.NaiveDensity.real;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.ketlane.engine.format.CircuitFiles;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NoiseTest {
    private final Simulator simulator = Simulator.builder().threads(2).build();

    /** A channel beside its Kraus operators, from its definition. */
    private record Known(Channel channel, int width, List<ComplexMatrix> kraus) {}

    @AfterEach
    void close() {
        simulator.close();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 8})
    void eachChannelAgreesBetweenBothMethodsAndTheReference(int kind) {
        for (int round = 0; round < 2; round++) {
            RandomCircuits random = new RandomCircuits(10L * kind + round);
            Known known = known(kind, random);
            int n = 4;
            Circuit.Builder gates =
                    Circuit.builder(n).h(0).ry(1, 1).cx(0, 2).rx(2, 3).append(random.circuit(n, 20));
            Circuit circuit = gates.add(
                            Operation.of(Gate.SWAP, 3, 0).controlledBy(1).controlledBy(2))
                    .build();
            double[] rho = Reference.zero(2 * n);
            for (Operation operation : circuit.operations()) {
                Operation.Unitary gate = (Operation.Unitary) operation;
                rho = NaiveDensity.conjugate(gate.gate().matrix(), gate, n, rho);
                for (int i = 0; known.width == 1 && i < gate.qubits().size(); i++) {
                    rho = NaiveDensity.apply(known.kraus, gate.qubits().subList(i, i + 1), n, rho);
                }
                if (known.width > 1 && known.width == gate.qubits().size()) {
                    rho = NaiveDensity.apply(known.kraus, gate.qubits(), n, rho);
                }
            }
            NoiseRule rule = NoiseRule.of(known.channel);
            for (Operation gate : circuit.operations()) {
                if (known.width > 1 && gate.qubits().size() == known.width) {
                    rule = rule.operands(gate.qubits().stream().mapToInt(q -> q).toArray());
                }
            }
            NoiseModel noise = NoiseModel.builder().add(rule).build();
            try (Simulator own = Simulator.builder()
                            .precision(round == 0 ? Precision.F64 : Precision.F32)
                            .build();
                    DensityMatrix matrix = own.density(circuit, noise).run()) {
                for (int i = 0; i < 256; i++) {
                    assertThat(matrix.entry(i & 15, i >> 4)
                                    .minus(new Complex(rho[2 * i], rho[2 * i + 1]))
                                    .absSquared())
                            .isLessThan(round == 0 ? 1e-24 : 1e-10);
                }
                Observable sum = Observable.parse("X0 Y1 + 0.7 Z2 - Y3 + Z0 X2");
                Averages found = own.trajectories(circuit, noise).average(List.of(sum), new int[] {3, 0}, 1500, 1);
                Estimate mean = found.expectations().getFirst();
                assertThat(mean.mean()).isCloseTo(matrix.expectation(sum), within(4.5 * mean.standardError() + 1e-5));
                assertThat(found.probabilities()).containsExactly(matrix.probabilities(3, 0), within(0.05));
            }
        }
    }

    /** Tiny blocks take the density matrix's operators, which are not unitary, through every kind of stage. */
    @Property(tries = 25, seed = "1")
    void mixedChannelsOnRandomCircuitsMatchTheReference(@ForAll long seed, @ForAll @IntRange(min = 2, max = 5) int n) {
        RandomCircuits random = new RandomCircuits(seed);
        Circuit circuit = random.circuit(n, 15);
        List<Known> byQubit = IntStream.range(0, n)
                .mapToObj(
                        _ -> known(List.of(0, 3, 4, 6, 7).get(random.shuffled(5).getFirst()), random))
                .toList();
        NoiseModel.Builder noise = NoiseModel.builder();
        IntStream.range(0, n)
                .forEach(qubit ->
                        noise.add(NoiseRule.of(byQubit.get(qubit).channel).qubits(qubit)));
        double[] rho = Reference.zero(2 * n);
        for (Operation operation : circuit.operations()) {
            Operation.Unitary gate = (Operation.Unitary) operation;
            rho = NaiveDensity.conjugate(gate.gate().matrix(), gate, n, rho);
            for (int qubit : gate.qubits()) {
                rho = NaiveDensity.apply(byQubit.get(qubit).kraus, List.of(qubit), n, rho);
            }
        }
        for (Simulator.Builder options : GateKernelTest.configurations()) {
            try (Simulator own = options.build();
                    DensityMatrix matrix = own.density(circuit, noise.build()).run()) {
                double[] found = IntStream.range(0, 1 << (2 * n))
                        .mapToObj(i -> matrix.entry(i % (1 << n), i >> n))
                        .flatMapToDouble(z -> DoubleStream.of(z.re(), z.im()))
                        .toArray();
                assertThat(Reference.distance(rho, found)).isLessThan(GateKernelTest.tolerance(own));
            }
        }
    }

    @Test
    void conditionsResetsAndReadoutAgreeOnAnyThreads() {
        Circuit circuit = CircuitFiles.parse(
                "qreg q[3]; creg c[2]; creg d[1]; ry(1) q; measure q[0]->c[0]; cx q[1],q[2]; measure q[1]->c[1]; reset q[1]; if(c==1) ecr q[1],q[2]; if(c==2) x q[2]; measure q[2]->d[0];");
        NoiseModel noise = NoiseModel.builder()
                .add(NoiseRule.of(Channel.depolarizing(0.2)).gates("measure", "reset", "ecr"))
                .readout(0.05, 0.2)
                .readout(0.1, 0, 1)
                .build();
        Counts drawn = simulator.trajectories(circuit, noise).sample(6000, 1);
        try (DensityMatrix matrix = simulator.density(circuit, noise).run();
                Simulator alone = Simulator.builder().threads(1).build()) {
            matrix.sample(100_000, 1)
                    .asMap()
                    .forEach((key, hits) -> assertThat(drawn.get(key) / 6e3).isCloseTo(hits / 1e5, within(0.025)));
            assertThat(alone.trajectories(circuit, noise).sample(6000, 1)).isEqualTo(drawn);
        }
    }

    @Test
    void rulesGoByAFilesOwnNamesAndDeclaredQubits() {
        Circuit circuit = CircuitFiles.parse("gate pair a,b { z b; z a; z b; } qreg q[40]; pair q[30],q[7];");
        NoiseModel noise = NoiseModel.builder()
                .add(NoiseRule.of(Channel.pauli(Map.of("IX", 0.25)))
                        .gates("pair")
                        .operands(30, 7))
                .add(NoiseRule.of(Channel.depolarizing(0.1)).gates("cxx"))
                .readout(1, 0, 39)
                .build();
        assertThat(noise.warnings(circuit)).singleElement().asString().contains("rule 2", "cxx");
        try (DensityMatrix matrix = simulator.density(circuit, noise).run()) {
            assertThat(matrix.probabilities(30, 7)).containsExactly(new double[] {0.75, 0.25, 0, 0}, within(1e-14));
            assertThat(matrix.variance(Observable.parse("Z30 + X2"))).isCloseTo(1.75, within(1e-14));
            assertThat(matrix.purity()).isCloseTo(0.625, within(1e-14));
            assertThat(matrix.sample(50, 1).asMap().keySet()).allMatch(key -> key.startsWith("10"));
        }
        assertThat(simulator.trajectories(circuit, noise).variance(Observable.parse("Z30 + X2"), 4000, 1))
                .isCloseTo(1.75, within(0.06));
    }

    @Test
    void bothMethodsTakeParametersAndAnInitialState() {
        Circuit circuit =
                Circuit.builder(2).reset(1).rx(Angle.parameter("t"), 0).build();
        NoiseModel noise = NoiseModel.NONE.withDepolarizing(0.15);
        StateVector start = simulator.run(Circuit.builder(2).h(0).s(0).x(1).build());
        Observable sum = Observable.parse("Z0 + Z1");
        try (DensityMatrix matrix =
                simulator.density(circuit, noise).startingFrom(start).run(1)) {
            assertThat(matrix.expectation(sum)).isCloseTo(1 + 0.8 * Math.sin(1), within(1e-14));
            assertThat(matrix.fidelity(
                            simulator.run(Circuit.builder(2).h(0).s(0).rx(1, 0).build())))
                    .isCloseTo(0.9, within(1e-14));
        }
        assertThat(simulator
                        .trajectories(circuit, noise)
                        .startingFrom(start)
                        .withParameters(1)
                        .expectation(sum, 3000, 1)
                        .mean())
                .isCloseTo(1 + 0.8 * Math.sin(1), within(0.04));
    }

    @Test
    void badInputIsRefused() {
        assertThatThrownBy(() -> Channel.thermalRelaxation(1, 3, 1, 0)).hasMessageContaining("twice t1");
        assertThatThrownBy(() -> Channel.kraus(List.of(real(1, 0, 0, 0.5)))).hasMessageContaining("not complete");
        assertThatThrownBy(() -> simulator.density(
                        Circuit.builder(16)
                                .qft(IntStream.range(0, 16).toArray())
                                .build(),
                        NoiseModel.NONE))
                .hasMessageContaining("15 qubits");
    }

    private static Known known(int kind, RandomCircuits random) {
        double decay = 1 - Math.exp(-0.1);
        return switch (kind) {
            case 0 -> depolarizing(1);
            case 1 -> depolarizing(2);
            case 2 -> depolarizing(4);
            case 3 ->
                new Known(
                        Channel.amplitudeDamping(0.04), 1, List.of(real(1, 0, 0, Math.sqrt(0.96)), real(0, 0.2, 0, 0)));
            case 4 ->
                new Known(Channel.phaseDamping(0.04), 1, List.of(real(1, 0, 0, Math.sqrt(0.96)), real(0, 0, 0, 0.2)));
            case 5 -> new Known(Channel.pauli(Map.of("XY", 0.36)), 2, List.of(pauli(0, 2, 0.8), pauli(6, 2, 0.6)));
            // With T2 = T1, relaxation replaces the qubit by its resting state.
            case 6 ->
                new Known(
                        Channel.thermalRelaxation(10, 10, 1, 0.25),
                        1,
                        List.of(
                                pauli(0, 1, Math.sqrt(1 - decay)),
                                real(Math.sqrt(0.75 * decay), 0, 0, 0),
                                real(0, Math.sqrt(0.75 * decay), 0, 0),
                                real(0, 0, Math.sqrt(0.25 * decay), 0),
                                real(0, 0, 0, Math.sqrt(0.25 * decay))));
            default -> {
                int size = 2 << (kind - 7);
                ComplexMatrix whole = random.unitary(2 * size);
                List<ComplexMatrix> kraus = List.of(
                        pauli(0, kind - 6, 0.8),
                        ComplexMatrix.of(size, size, (r, c) -> whole.get(r, c).times(0.6)),
                        ComplexMatrix.of(
                                size, size, (r, c) -> whole.get(r + size, c).times(0.6)));
                yield new Known(Channel.kraus(kraus), kind - 6, kraus);
            }
        };
    }

    private static Known depolarizing(int width) {
        List<ComplexMatrix> kraus = new ArrayList<>();
        int count = 1 << (2 * width);
        for (int i = 0; i < count; i++) {
            kraus.add(pauli(i, width, Math.sqrt(i == 0 ? 0.97 : 0.03 / (count - 1))));
        }
        return new Known(width == 1 ? Channel.depolarizing(0.03) : Channel.jointDepolarizing(0.03), width, kraus);
    }

    private static ComplexMatrix pauli(int letters, int width, double factor) {
        List<ComplexMatrix> each =
                List.of(ComplexMatrix.identity(2), Gate.X.matrix(), Gate.Y.matrix(), Gate.Z.matrix());
        return ComplexMatrix.of(
                1 << width,
                1 << width,
                (r, c) -> IntStream.range(0, width)
                        .mapToObj(q -> each.get(letters >> (2 * q) & 3).get(r >> q & 1, c >> q & 1))
                        .reduce(Complex.of(factor), Complex::times));
    }
}
