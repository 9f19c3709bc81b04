package io.ketlane.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.math.BigInteger;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SimulatorTest {
    private final Simulator simulator = Simulator.builder().threads(2).build();

    @AfterEach
    void close() {
        simulator.close();
    }

    @Test
    void theFourierTransformHasItsMatrix() {
        ComplexMatrix expected = ComplexMatrix.of(
                32, 32, (r, c) -> Complex.phase(Math.TAU * r * c / 32).times(1 / Math.sqrt(32)));
        ComplexMatrix found =
                simulator.unitary(Circuit.builder(5).qft(0, 1, 2, 3, 4).build());
        assertThat(Reference.distance(expected.toInterleaved(), found.toInterleaved()))
                .isLessThan(1e-13);
    }

    @Test
    void aPhaseBetweenFlipsSurvivesFusion() {
        try (StateVector state =
                simulator.run(Circuit.builder(15).h(0).cx(1, 0).x(0).s(0).x(0).build())) {
            assertThat(state.amplitudes(0, 2))
                    .containsExactly(new double[] {0, Math.sqrt(0.5), Math.sqrt(0.5), 0}, within(1e-15));
        }
    }

    @Test
    void singlePrecisionSumsDoNotStall() {
        Circuit.Builder circuit = Circuit.builder(26).register("c", 1);
        IntStream.range(0, 26).forEach(circuit::h);
        try (Simulator single = Simulator.builder().precision(Precision.F32).build();
                StateVector state = single.run(circuit.measure(25, 0).build())) {
            assertThat(state.probability(25)).isCloseTo(0.5, within(1e-6));
            assertThat(single.compile(circuit.build())
                            .measure(state, 100_000, 1)
                            .get("1"))
                    .isBetween(49_300L, 50_700L);
        }
    }

    @Property(tries = 4, seed = "1")
    void realBlocksMatchTheReferenceOnAnyNumberOfThreads(@ForAll long seed) {
        Circuit circuit = new RandomCircuits(seed).circuit(17, 100);
        double[] expected = Reference.run(circuit);
        try (Simulator one = Simulator.builder().threads(1).build();
                Simulator five = Simulator.builder().threads(5).build();
                StateVector a = one.run(circuit);
                StateVector b = five.run(circuit)) {
            assertThat(Reference.distance(expected, a)).isLessThan(1e-12);
            assertThat(Reference.distance(a.amplitudes(0, 1 << 17), b)).isZero();
            assertThat(a.sample(1000, seed)).isEqualTo(b.sample(1000, seed));
            assertThat(a.fidelity(b)).isCloseTo(1, within(1e-12));
        }
    }

    @Test
    void samplesFollowTheProbabilities() {
        double[] parts = new RandomCircuits(3).state(12);
        try (StateVector state = simulator.newState(12)) {
            state.setAmplitudes(0, parts);
            Counts counts = state.sample(2_000_000, 1);
            double chiSquared = 0;
            for (int i = 0; i < 4096; i++) {
                double expected = 2e6 * state.amplitude(i).absSquared();
                chiSquared +=
                        Math.pow(counts.get(Integer.toBinaryString(i + 4096).substring(1)) - expected, 2) / expected;
            }
            assertThat(counts.shots()).isEqualTo(2_000_000);
            assertThat(chiSquared).isBetween(4095 - 400.0, 4095 + 400.0);
            assertThat(state.sample(100, 2)).isNotEqualTo(state.sample(100, 3));
        }
    }

    @Test
    void aRepeatedOrLateBoundParameterIsRight() {
        Angle p = Angle.parameter("p");
        Observable z = Observable.parse("Z0");
        Gradient gradient =
                simulator.compile(Circuit.builder(1).rx(p, 0).rx(p, 0).build()).gradient(z, 0.4);
        assertThat(gradient.derivatives().get("p")).isCloseTo(-2 * Math.sin(0.8), within(1e-14));
        CompiledCircuit kick = simulator.compile(Circuit.builder(2)
                .h(0)
                .cx(0, 1)
                .add(Operation.of(Gate.p(p), 1).controlledBy(0))
                .cx(0, 1)
                .h(0)
                .build());
        assertThat(kick.expectation(z, 0)).isCloseTo(1, within(1e-14));
        assertThat(kick.expectation(z, Math.PI)).isCloseTo(-1, within(1e-14));
        assertThatThrownBy(() -> kick.expectation(z)).hasMessage("the parameter p has no value");
    }

    @ParameterizedTest
    @ValueSource(ints = {12, 16})
    void everyAdjointDerivativeMatchesParameterShift(int qubits) {
        Circuit.Builder circuit = Circuit.builder(qubits);
        for (int i = 0; i < (qubits == 12 ? 10 : 2) * qubits; i++) {
            int qubit = i % qubits;
            for (int control = 0; control < qubits && qubit == 0 && i > 0; control++) {
                circuit.cx(control, (control + 1) % qubits);
            }
            circuit.rz(Angle.parameter("a" + i), qubit)
                    .rx(Angle.parameter("b" + i), qubit)
                    .rz(Angle.parameter("c" + i), qubit);
        }
        CompiledCircuit ansatz = simulator.compile(circuit.build());
        Observable ising = Observable.parse(IntStream.range(1, qubits)
                .mapToObj(i -> "Z" + (i - 1) + " Z" + i + " + 0.5 X" + i)
                .collect(Collectors.joining("+")));
        double[] values = new SplittableRandom(1)
                .doubles(circuit.build().parameters().size(), 0, 6)
                .toArray();
        List<Double> slopes =
                List.copyOf(ansatz.gradient(ising, values).derivatives().values());
        for (int i = 0; i < values.length; i++) {
            double[] shifted = values.clone();
            shifted[i] += Math.PI / 2;
            double above = ansatz.expectation(ising, shifted);
            shifted[i] -= Math.PI;
            assertThat(slopes.get(i)).isCloseTo((above - ansatz.expectation(ising, shifted)) / 2, within(1e-10));
        }
    }

    @ParameterizedTest
    @CsvSource({"40, 16 TiB", "300, 2^304 bytes"})
    void aStateThatCannotFitIsRefusedWithItsSize(int qubits, String size) {
        assertThatThrownBy(() -> simulator.run(Circuit.builder(qubits).h(0).build()))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(qubits + " qubits in f64 need " + size);
    }

    @Test
    void anAppendedCircuitKeepsItsOrderOfParametersWhereverItIsPlaced() {
        Circuit part = Circuit.builder(2)
                .parameter("b")
                .parameter("unused")
                .rx(Angle.parameter("a"), 0)
                .rx(Angle.parameter("b"), 1)
                .build();
        Circuit placed = Circuit.builder(3).append(part, 2, 0).build();
        assertThat(placed.parameters())
                .containsExactly("b", "unused", "a")
                .isEqualTo(Circuit.builder(2).append(part).build().parameters());
        assertThat(simulator.compile(placed).expectation(Observable.parse("Z0"), 0.3, 9, 1.1))
                .isCloseTo(Math.cos(0.3), within(1e-14));
    }

    @ParameterizedTest
    @ValueSource(ints = {41, 60, 64, 1 << 30, Integer.MAX_VALUE - 4, Integer.MAX_VALUE - 3, Integer.MAX_VALUE})
    void aSizeThatOverflowsIsRefusedLikeAnyOther(int qubits) {
        assertThatThrownBy(() -> simulator.newState(qubits))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageStartingWith(qubits + " qubits in f64 need")
                .hasMessageNotContaining("-");
    }

    @Test
    void smallObjectsThatStandForEndlessWorkAreRefused() {
        assertThatThrownBy(() -> {
                    List<Operation> both = List.of(new Operation.Reset(0));
                    for (int level = 0; level < 60; level++) {
                        both = List.of(new Operation.If(List.of(0), BigInteger.ONE, both, both));
                    }
                })
                .hasMessageContaining("limit of 10000000 operations");
        assertThatThrownBy(ComplexMatrix.of(1 << 20, 1, (_, _) -> Complex.ONE)::unitarityError)
                .isInstanceOf(InvalidInputException.class);
        List<Operation.Control> controls = IntStream.rangeClosed(1, 1_000_000)
                .mapToObj(qubit -> new Operation.Control(qubit, true))
                .toList();
        assertThatThrownBy(() -> new Operation.Unitary(Gate.X, List.of(999_999), controls))
                .hasMessage("x is given qubit 999999 twice");
    }

    @Test
    void anImpossiblePostSelectionLeavesTheStateAlone() {
        try (StateVector state = simulator.newState(3)) {
            assertThatThrownBy(() -> state.postSelect(1, true)).hasMessage("qubit 1 is never 1 in this state");
            assertThat(state.amplitude(0)).isEqualTo(Complex.ONE);
        }
    }

    @Test
    void useAfterCloseThrows() {
        StateVector open = simulator.newState(4);
        StateVector closed = simulator.newState(4);
        closed.close();
        closed.close();
        List<Consumer<StateVector>> uses = List.of(
                state -> state.amplitude(0),
                StateVector::reset,
                StateVector::copy,
                state -> state.sample(1, 1),
                state -> state.probability(0),
                state -> state.apply(Circuit.builder(4).h(0).build()),
                open::innerProduct);
        uses.forEach(use -> assertThatThrownBy(() -> use.accept(closed)).isInstanceOf(IllegalStateException.class));
        simulator.close();
        uses.forEach(use -> assertThatThrownBy(() -> use.accept(open)).isInstanceOf(IllegalStateException.class));
    }

    @Test
    void closingFromAnotherThreadStopsAUserWithoutACrash() {
        CompiledCircuit circuit = simulator.compile(new RandomCircuits(1).circuit(18, 20));
        for (int i = 0; i < 20; i++) {
            StateVector state = simulator.newState(18);
            CompletableFuture<Void> started = new CompletableFuture<>();
            CompletableFuture<Void> user = CompletableFuture.runAsync(() -> {
                while (true) {
                    started.complete(null);
                    circuit.applyTo(state);
                }
            });
            started.join();
            state.close();
            assertThatThrownBy(user::join).hasRootCauseMessage("the state is closed");
        }
    }

    @Test
    void aBlasThatWasAskedForMustLoad() {
        assertThatThrownBy(() -> Simulator.builder().blas(Path.of("absent.so")).build())
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("absent.so");
    }

    @Test
    void theFirstStagesTouchOnlyWhatIsInUse() {
        Circuit.Builder circuit = Circuit.builder(30).h(0);
        IntStream.range(1, 30).forEach(qubit -> circuit.cx(qubit - 1, qubit));
        assertThat(simulator.compile(circuit.build()).explain())
                .contains("30 gates in", "memory passes", "stage 1: qubits 0-")
                .containsPattern(", 1 of \\d+ blocks");
    }
}
