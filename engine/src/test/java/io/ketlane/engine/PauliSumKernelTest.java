package io.ketlane.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** Holds grouped sums and marginals to their definitions. The build runs it at every width. */
class PauliSumKernelTest {
    /** A qubit in both masks has Y. */
    private record Term(int flips, int signs, double weight) {}

    @Property(tries = 25, seed = "1")
    void groupsOfAnySizeGiveTheExpectationAndTheVariance(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 14) int size) {
        int qubits = GateKernelTest.EMULATED ? Math.min(size, 9) : size;
        List<Term> terms = terms(qubits, new SplittableRandom(seed));
        Observable observable = Observable.parse(text(terms, qubits));
        double[] state = new RandomCircuits(seed).state(qubits);
        double[] image = apply(terms, state);
        double mean = dot(state, image);
        for (Simulator.Builder options : GateKernelTest.configurations()) {
            try (Simulator simulator = options.build();
                    StateVector vector = simulator.newState(qubits)) {
                double tolerance = terms.size() * GateKernelTest.tolerance(simulator);
                vector.setAmplitudes(0, state);
                assertThat(vector.expectation(observable)).isCloseTo(mean, within(tolerance));
                assertThat(vector.variance(observable))
                        .isCloseTo(dot(image, image) - mean * mean, within(10 * tolerance));
            }
        }
    }

    @Property(tries = 25, seed = "2")
    void marginalsAddUpTheirStates(@ForAll long seed, @ForAll @IntRange(min = 1, max = 17) int size) {
        int qubits = GateKernelTest.EMULATED ? Math.min(size, 12) : size;
        RandomCircuits random = new RandomCircuits(seed);
        double[] state = random.state(qubits);
        int[] chosen = random.shuffled(qubits).stream()
                .limit(Math.floorMod(seed, qubits + 1))
                .mapToInt(qubit -> qubit)
                .toArray();
        double[] expected = new double[1 << chosen.length];
        for (int i = 0; i < state.length; i++) {
            int value = 0;
            for (int bit = 0; bit < chosen.length; bit++) {
                value |= ((i / 2) >> chosen[bit] & 1) << bit;
            }
            expected[value] += state[i] * state[i];
        }
        for (Simulator.Builder options : GateKernelTest.configurations()) {
            try (Simulator simulator = options.build();
                    StateVector vector = simulator.newState(qubits)) {
                vector.setAmplitudes(0, state);
                assertThat(Reference.distance(expected, vector.probabilities(chosen)))
                        .isLessThan(GateKernelTest.tolerance(simulator));
            }
        }
    }

    @Test
    void theVarianceKeepsItsDigitsBesideALargeMean() {
        try (Simulator simulator = Simulator.builder().build();
                StateVector state = simulator.run(Circuit.builder(1).ry(1e-6, 0).build())) {
            assertThat(state.variance(Observable.parse("1e6 + Z0"))).isCloseTo(1e-12, within(1e-15));
        }
    }

    @Test
    void marginalsRefuseBadQubits() {
        try (Simulator simulator = Simulator.builder().build();
                StateVector state = simulator.newState(3)) {
            assertThatThrownBy(() -> state.probabilities(0, 3)).hasMessageContaining("qubit 3 is outside");
            assertThatThrownBy(() -> state.probabilities(1, 1)).hasMessageContaining("qubit 1 is given twice");
            assertThatThrownBy(() -> state.probabilities(new int[27])).hasMessageContaining("limited to 26");
        }
    }

    /** A few masks, each with 1 to 100 terms, whose signs span few parities or many. */
    private static List<Term> terms(int qubits, SplittableRandom random) {
        List<Term> terms = new ArrayList<>();
        for (int group = 0; group < 6; group++) {
            int flips = group == 0 ? 0 : random.nextInt(1 << random.nextInt(1, qubits + 1));
            int varying = random.nextBoolean() ? flips : -1;
            int shared = random.nextInt(1 << qubits);
            for (int i = (int) Math.pow(100, random.nextDouble()); i > 0; i--) {
                terms.add(new Term(flips, shared ^ (random.nextInt(1 << qubits) & varying), random.nextDouble(-1, 1)));
            }
        }
        Collections.shuffle(terms, random);
        return terms;
    }

    private static String text(List<Term> terms, int qubits) {
        StringBuilder text = new StringBuilder();
        for (Term term : terms) {
            text.append(" + ").append(term.weight);
            for (int qubit = 0; qubit < qubits; qubit++) {
                text.append(' ')
                        .append("IXZY".charAt((term.flips >> qubit & 1) + 2 * (term.signs >> qubit & 1)))
                        .append(qubit);
            }
        }
        return text.toString();
    }

    /** Y is iXZ. */
    private static double[] apply(List<Term> terms, double[] state) {
        double[] image = new double[state.length];
        for (Term term : terms) {
            Complex factor = Complex.phase(Math.PI / 2 * (Integer.bitCount(term.flips & term.signs) % 4))
                    .times(term.weight);
            for (int i = 0; i < state.length / 2; i++) {
                int sign = Integer.bitCount(i & term.signs) % 2 == 0 ? 1 : -1;
                Complex value = new Complex(state[2 * i], state[2 * i + 1])
                        .times(factor)
                        .times(sign);
                image[2 * (i ^ term.flips)] += value.re();
                image[2 * (i ^ term.flips) + 1] += value.im();
            }
        }
        return image;
    }

    private static double dot(double[] first, double[] second) {
        return IntStream.range(0, first.length)
                .mapToDouble(i -> first[i] * second[i])
                .sum();
    }
}
