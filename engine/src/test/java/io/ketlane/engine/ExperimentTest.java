package io.ketlane.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.ketlane.engine.internal.method.ParameterValues;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExperimentTest {
    /** {@code cos(a/2)|00> + sin(a/2)|11>} on the qubits 3 and 90. */
    private static final Circuit PAIR =
            Circuit.builder(100).ry(Angle.parameter("a"), 3).cx(3, 90).build();

    private static final BigInteger BOTH = BigInteger.ONE.shiftLeft(90).setBit(3);

    private final Simulator simulator = Simulator.builder().threads(2).build();

    @AfterEach
    void close() {
        simulator.close();
    }

    @Test
    void oneRunGivesEveryReadingOnTheDeclaredQubits() {
        ExperimentResult result = simulator
                .experiment(PAIR)
                .run(ExperimentOptions.builder()
                        .parameters(0.8)
                        .shots(20_000)
                        .observable(Observable.parse("Z90"))
                        .observable(Observable.parse("X3 X90 + X50"))
                        .variance(true)
                        .gradient(true)
                        .probabilities(50, 90)
                        .amplitudes(List.of(BOTH, BigInteger.ONE))
                        .likeliest(1)
                        .build());
        double one = Math.pow(Math.sin(0.4), 2);
        assertThat(result.reason()).isEqualTo("vector on 3 of 100 qubits: no other method applies");
        assertThat(result.expectations().stream().mapToDouble(Estimate::mean).toArray())
                .containsExactly(new double[] {Math.cos(0.8), Math.sin(0.8)}, within(1e-14));
        assertThat(result.variances().get(1)).isCloseTo(1 + Math.pow(Math.cos(0.8), 2), within(1e-14));
        assertThat(result.gradients().get(0).derivatives().get("a")).isCloseTo(-Math.sin(0.8), within(1e-14));
        assertThat(result.probabilities().orElseThrow())
                .containsExactly(new double[] {1 - one, 0, one, 0}, within(1e-14));
        assertThat(result.amplitudes().get(BOTH).re()).isCloseTo(Math.sin(0.4), within(1e-14));
        assertThat(result.amplitudes().get(BigInteger.ONE)).isEqualTo(Complex.ZERO);
        assertThat(result.likeliest()).containsOnlyKeys("0".repeat(100));
        assertThat(result.counts().orElseThrow().get("0".repeat(100)) / 2e4).isCloseTo(1 - one, within(0.01));
    }

    @Test
    void theOptionsDecideBetweenOneStateTrajectoriesAndADensityMatrix() {
        Experiment experiment = simulator.experiment(PAIR);
        ExperimentOptions.Builder options = ExperimentOptions.builder()
                .parameters(Math.PI)
                .observable(Observable.parse("Z90"))
                .probabilities(7, 90)
                .noiseMethod(NoiseMethod.DENSITY);
        assertThat(experiment.isRandom(options.build())).isFalse();
        assertThat(experiment.run(options.build()).method()).isEqualTo("vector");

        // Qubit 3 may decay before the CX, and qubit 90 after it.
        ExperimentOptions exact =
                options.noise(NoiseModel.NONE.withAmplitudeDamping(0.1)).build();
        ExperimentResult density = experiment.run(exact);
        assertThat(density.method()).isEqualTo("density");
        assertThat(density.probabilities().orElseThrow())
                .containsExactly(new double[] {0.19, 0, 0.81, 0}, within(1e-14));
        assertThat(experiment.heldQubits(exact)).isEqualTo(4);

        ExperimentOptions drawn = options.noiseMethod(NoiseMethod.TRAJECTORIES)
                .trajectories(4_000)
                .build();
        Estimate estimate = experiment.run(drawn).expectations().getFirst();
        assertThat(estimate.standardError()).isBetween(0.005, 0.02);
        assertThat(estimate.mean()).isCloseTo(0.19 - 0.81, within(4 * estimate.standardError()));
        assertThat(experiment.heldQubits(drawn)).isEqualTo(2);
    }

    /** Three observables' qubits fit in one matrix. Forty do not, so each then has a run of its own. */
    @ParameterizedTest
    @ValueSource(ints = {3, 40})
    void aDensityMatrixGivesVariancesOnAnyNumberOfUnusedQubits(int count) {
        ExperimentOptions.Builder options = ExperimentOptions.builder()
                .parameters(Math.PI)
                .noise(NoiseModel.NONE.withAmplitudeDamping(0.1))
                .noiseMethod(NoiseMethod.DENSITY)
                .variance(true);
        for (int qubit = 10; qubit < 10 + count; qubit++) {
            options.observable(Observable.parse("Z90 + X" + qubit));
        }
        ExperimentResult result = simulator.experiment(PAIR).run(options.build());
        assertThat(result.reason()).startsWith("density on " + (count == 3 ? 5 : 2) + " of 100 qubits");
        assertThat(result.variances())
                .hasSize(count)
                .allSatisfy(variance -> assertThat(variance).isCloseTo(2 - 0.62 * 0.62, within(1e-14)));
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void runsInARowAreThoseOfTheReference(long seed) {
        RandomCircuits random = new RandomCircuits(seed);
        Circuit circuit = new RandomCircuits(seed).withParameters().circuit(5, 40);
        try (Experiment experiment = simulator.experiment(circuit);
                StateVector start = simulator.newState(5)) {
            for (int run = 0; run < 8; run++) {
                double[] values = random.radians(circuit.parameters().size());
                double[] initial = run % 2 == 0 ? Reference.zero(5) : random.state(5);
                start.setAmplitudes(0, initial);
                List<double[]> seen = new ArrayList<>();
                ExperimentOptions.Builder options = ExperimentOptions.builder()
                        .parameters(values)
                        .finalState(state -> seen.add(state.amplitudes(0, 32)));
                experiment.run((run % 2 == 0 ? options : options.startingFrom(start)).build());
                double[] expected = Reference.run(ParameterValues.bind(circuit, values), initial);
                assertThat(Reference.distance(expected, seen.getFirst())).isLessThan(1e-12);
                if (run % 3 == 2) {
                    experiment.forgetPlans();
                }
            }
        }
    }

    @Test
    void aResetMakesARunFromAGivenStateRandom() {
        Experiment experiment = simulator.experiment(Circuit.builder(2).reset(0).build());
        StateVector bell = simulator.run(Circuit.builder(2).h(0).cx(0, 1).build());
        ExperimentOptions.Builder options = ExperimentOptions.builder().shots(1_000);
        assertThat(experiment.run(options.build()).counts().orElseThrow().asMap())
                .containsOnlyKeys("00");
        assertThat(experiment
                        .run(options.startingFrom(bell).build())
                        .counts()
                        .orElseThrow()
                        .asMap())
                .containsOnlyKeys("00", "10");
    }

    @Test
    void builtOptionsDoNotChange() {
        int[] qubits = {3};
        ExperimentOptions.Builder builder =
                ExperimentOptions.builder().parameters(Math.PI).probabilities(qubits);
        ExperimentOptions options = builder.build();
        qubits[0] = 4;
        builder.observable(Observable.parse("Z3")).parameters(0);
        ExperimentResult result = simulator.experiment(PAIR).run(options);
        assertThat(result.expectations()).isEmpty();
        assertThat(result.probabilities().orElseThrow()[1]).isCloseTo(1, within(1e-14));
    }

    @Test
    void badOptionsAreRefusedInTheBuildersTerms() {
        NoiseModel noise = NoiseModel.NONE.withDepolarizing(0.1);
        Observable z = Observable.parse("Z3");
        assertRefused(options -> options.gradient(true), "`gradient` needs an `observable`");
        assertRefused(options -> options.observable(z).gradient(true).noise(noise), "and no noise");
        assertRefused(options -> options.observable(z).estimateShots(9).noise(noise), "`estimateShots` needs");
        assertRefused(options -> options.variance(true), "`variance` needs an `observable`");
        assertRefused(
                options -> options.noise(noise).noiseMethod(NoiseMethod.DENSITY).likeliest(1), "has no amplitudes");
        assertRefused(options -> options.parameters(), "the parameter a has no value");
        assertRefused(options -> options.probabilities(100), "qubit 100 is outside a state of 100 qubits");
        assertRefused(options -> options.probabilities(3, 3), "qubit 3 is given twice");
        assertRefused(options -> options.observable(Observable.parse("Z100")), "the qubits are 0 to 99");
        assertRefused(options -> options.amplitudes(List.of(BigInteger.ONE.shiftLeft(100))), "whose last is 2^100 - 1");
        assertRefused(options -> options.shots(0), "shots must be from 1");
        assertRefused(options -> options.finalState(_ -> {}), "100 qubits in f64 need");
        assertRefused(options -> options.startingFrom(simulator.newState(2)), "but the state has 2");
    }

    private void assertRefused(UnaryOperator<ExperimentOptions.Builder> change, String message) {
        ExperimentOptions options =
                change.apply(ExperimentOptions.builder().parameters(1)).build();
        assertThatThrownBy(() -> simulator.experiment(PAIR).run(options))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }
}
