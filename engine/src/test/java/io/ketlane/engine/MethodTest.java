package io.ketlane.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.ketlane.engine.format.CircuitFiles;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A method that is only registered gets shots, feedback, noise, observables and the reductions from the engine. */
class MethodTest {
    private static final Circuit TELEPORT = CircuitFiles.parse("""
            qreg q[3]; creg a[1]; creg b[1]; creg c[1];
            ry(1.1) q[0]; h q[1]; cx q[1],q[2]; cx q[0],q[1]; h q[0];
            measure q[0]->a[0]; measure q[1]->b[0];
            if(b==1) x q[2];
            if(a==1) z q[2];
            measure q[2]->c[0];
            """);

    private final NaiveMethod naive = new NaiveMethod();
    private final Simulator simulator =
            Simulator.builder().threads(2).method(naive).build();
    private final Simulator plain = Simulator.builder().threads(2).build();

    @AfterEach
    void everyStateWasClosed() {
        simulator.close();
        plain.close();
        assertThat(naive.open).hasValue(0);
    }

    @Test
    void shotsFollowTheFeedback() {
        Counts counts = simulator.sample(TELEPORT, 40_000, 1);
        assertThat(naive.made).hasPositiveValue();
        assertThat(counts.asMap()).hasSize(8).allSatisfy((bits, count) -> {
            double half = bits.startsWith("1") ? Math.sin(0.55) : Math.cos(0.55);
            assertThat(count / 4e4).isCloseTo(half * half / 4, within(0.008));
        });
    }

    @Test
    void observablesAreReadAfterTheFeedback() {
        ExperimentOptions options = ExperimentOptions.builder()
                .observable(Observable.parse("X2 + 2 Z2"))
                .variance(true)
                .probabilities(2)
                .trajectories(20)
                .build();
        ExperimentResult result = simulator.experiment(TELEPORT).run(options);
        double mean = Math.sin(1.1) + 2 * Math.cos(1.1);
        assertThat(result.method()).isEqualTo("naive");
        assertThat(result.expectations().getFirst().mean()).isCloseTo(mean, within(1e-13));
        assertThat(result.variances().getFirst()).isCloseTo(5 - mean * mean, within(1e-12));
        assertThat(result.probabilities().orElseThrow()[1]).isCloseTo(Math.pow(Math.sin(0.55), 2), within(1e-13));
    }

    @Test
    void aProgramLoopsUntilItsMeasurementSucceeds() {
        Circuit circuit = CircuitFiles.parse("""
                OPENQASM 3; include "stdgates.inc";
                qubit[2] q; bit done; bit odd;
                while (!done) { reset q[0]; h q[0]; x q[1]; done = measure q[0]; }
                odd = measure q[1];
                """);
        // The number of rounds is geometric, and so odd two times in three.
        Counts counts = simulator.sample(circuit, 30_000, 2);
        assertThat(naive.made).hasPositiveValue();
        assertThat(counts.asMap()).containsOnlyKeys("0 1", "1 1");
        assertThat(counts.get("1 1") / 3e4).isCloseTo(2 / 3.0, within(0.01));
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4})
    void noisyTrajectoriesAreThoseOfTheVectorMethod(long seed) {
        RandomCircuits random = new RandomCircuits(seed);
        Circuit circuit = Circuit.builder(4)
                .register("c", 1)
                .append(random.circuit(4, 30))
                .measure(1, 0)
                .add(new Operation.If(List.of(0), BigInteger.ONE, List.of(Operation.of(Gate.H, 2)), List.of()))
                .reset(3)
                .append(random.circuit(4, 10))
                .build();
        NoiseModel noise = NoiseModel.parse("depolarizing=0.01,amplitude_damping=0.02,readout=0.1");
        Observable observable = Observable.parse("X0 Z1 + 0.5 Y2 - Z3");
        Estimate found = simulator.trajectories(circuit, noise).expectation(observable, 50, seed);
        Estimate expected = plain.trajectories(circuit, noise).expectation(observable, 50, seed);
        assertThat(naive.made).hasPositiveValue();
        assertThat(found.mean()).isCloseTo(expected.mean(), within(1e-11));
        assertThat(found.standardError()).isPositive().isCloseTo(expected.standardError(), within(1e-11));
    }

    @Test
    void parametersAreBoundForItAndUnusedQubitsLeftOut() {
        Circuit wide =
                Circuit.builder(127).ry(Angle.parameter("a"), 100).cx(100, 7).build();
        Observable observable = Observable.parse("Z7 + Z50");
        CompiledCircuit compiled = simulator.compile(wide);
        assertThat(compiled.expectation(observable, 0.3)).isCloseTo(Math.cos(0.3) + 1, within(1e-14));
        assertThat(compiled.batch(new double[] {1}, new double[] {2}).expectations(observable))
                .containsExactly(new double[] {Math.cos(1) + 1, Math.cos(2) + 1}, within(1e-14));
        assertThat(naive.made).hasValue(2);

        try (Experiment experiment = simulator.experiment(wide)) {
            ExperimentResult result = experiment.run(ExperimentOptions.builder()
                    .parameters(Math.PI)
                    .shots(10)
                    .observable(observable)
                    .estimateShots(10)
                    .build());
            assertThat(result.reason()).isEqualTo("naive on 2 of 127 qubits: vector costs 16; naive costs 0.0");
            assertThat(result.expectations().getFirst().mean()).isZero();
            assertThat(result.counts().orElseThrow().get("0".repeat(26) + "1" + "0".repeat(92) + "10000000"))
                    .isEqualTo(10);
        }
    }

    @Test
    void whatItCannotDoStaysWithTheVectorMethod() {
        Circuit small = Circuit.builder(1).ry(Angle.parameter("a"), 0).build();
        assertThat(simulator
                        .compile(small)
                        .gradient(Observable.parse("Z0"), 0.3)
                        .toArray())
                .containsExactly(new double[] {-Math.sin(0.3)}, within(1e-14));
        assertThat(simulator.compile(small).run(Math.PI).probability(0)).isCloseTo(1, within(1e-14));
        assertThat(simulator.trajectories(TELEPORT, NoiseModel.NONE).run(1).qubits())
                .isEqualTo(3);
        ExperimentResult large = simulator
                .experiment(Circuit.builder(NaiveMethod.MAX_QUBITS + 1).h(0).build())
                .run(ExperimentOptions.builder().build());
        assertThat(large.reason())
                .isEqualTo("vector on 7 qubits: vector costs 1.3e+02; naive cannot run it (it holds 6 qubits)");
        assertThat(naive.made).hasValue(0);
    }

    @Test
    void branchesGiveTheSameCountsWhetherCopiedOrReplayed() {
        Circuit circuit = CircuitFiles.parse(
                "qreg q[2]; creg c[3]; ry(1) q[0]; measure q[0]->c[0]; cx q[0],q[1]; ry(2) q; measure q[1]->c[1]; reset q[1]; if(c==3) h q; measure q[0]->c[2];");
        NaiveMethod cramped = new NaiveMethod() {
            @Override
            public boolean fits(int qubits) {
                return false;
            }
        };
        NoiseModel noise = NoiseModel.NONE.withReadoutError(0.1);
        Counts counts = simulator.trajectories(circuit, noise).sample(50_000, 7);
        try (Simulator replaying = Simulator.builder().method(cramped).build()) {
            assertThat(replaying.trajectories(circuit, noise).sample(50_000, 7)).isEqualTo(counts);
        }
        assertThat(naive.made).hasValueGreaterThan(1);
        assertThat(cramped.made).hasValue(1);
        for (Counts found : List.of(counts, plain.trajectories(circuit, noise).sample(50_000, 7))) {
            long firstBitSet = found.asMap().entrySet().stream()
                    .filter(e -> e.getKey().endsWith("1"))
                    .mapToLong(Map.Entry::getValue)
                    .sum();
            assertThat(firstBitSet / 5e4).isCloseTo(0.1 + 0.8 * Math.pow(Math.sin(0.5), 2), within(0.008));
        }
    }
}
