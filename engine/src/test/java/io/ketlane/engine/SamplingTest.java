package io.ketlane.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SamplingTest {
    @ParameterizedTest
    @ValueSource(longs = {50_000, 65_537, 1_200_000})
    void countsFollowTheProbabilitiesOnAnyNumberOfThreads(long shots) {
        double[] state = new RandomCircuits(shots).state(12);
        // Whole chunks without weight, the first and the last among them.
        Arrays.fill(state, 0, 1024, 0);
        Arrays.fill(state, 3000, 5000, 0);
        Arrays.fill(state, 7600, state.length, 0);
        double total = Arrays.stream(state).map(x -> x * x).sum();
        Counts counts = sample(state, shots, 1);
        assertThat(sample(state, shots, 3)).isEqualTo(counts);
        assertThat(counts.shots()).isEqualTo(shots);
        long[] outcomes = counts.outcomes();
        long[] frequencies = counts.frequencies();
        assertThat(outcomes).isSorted().doesNotHaveDuplicates();
        // Pearson's statistic is Σ observed² / expected - shots. It is infinite if a state without weight came.
        double statistic = -shots;
        for (int i = 0; i < outcomes.length; i++) {
            int at = 2 * (int) outcomes[i];
            double expected = shots * (state[at] * state[at] + state[at + 1] * state[at + 1]) / total;
            statistic += frequencies[i] * frequencies[i] / expected;
        }
        double freedom = (3000 - 1024 + 7600 - 5000) / 2.0 - 1;
        assertThat(statistic).isCloseTo(freedom, within(6 * Math.sqrt(2 * freedom)));
    }

    @Test
    void manyShotsVaryAsIndependentOnesDo() {
        int shots = 70_000;
        double squares = 0;
        try (Simulator simulator = Simulator.builder().build();
                StateVector coin = simulator.run(Circuit.builder(1).h(0).build())) {
            for (int seed = 0; seed < 200; seed++) {
                squares += Math.pow(coin.sample(shots, seed).get("1") - shots / 2.0, 2);
            }
        }
        assertThat(squares / 200 / (shots / 4.0)).isCloseTo(1, within(0.35));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 61, 62, 70})
    void measurementsReachTheirBitsInAnyOrder(int second) {
        Circuit circuit = Circuit.builder(3)
                .register("a", 2)
                .register("b", second)
                .h(0)
                .h(1)
                .x(2)
                .measure(2, 1)
                .measure(0, second + 1)
                .measure(1, 0)
                .measure(0, 1)
                .measure(2, 2)
                .build();
        String middle = "0".repeat(second - 2) + "1 ";
        try (Simulator simulator = Simulator.builder().build()) {
            Counts counts = simulator.sample(circuit, 400, 1);
            assertThat(counts.asMap().keySet())
                    .containsExactly(
                            "0" + middle + "00", "0" + middle + "01", "1" + middle + "10", "1" + middle + "11");
            assertThat(counts.frequencies())
                    .containsExactly(counts.asMap().values().toArray(Long[]::new));
            if (second <= 61) {
                assertThat(counts.outcomes()).containsExactly(4, 5, 6 + (2L << second), 7 + (2L << second));
            } else {
                assertThatThrownBy(counts::outcomes).hasMessageContaining("more than 63 bits");
            }
        }
    }

    @Test
    @SuppressWarnings("JdkObsolete")
    void theMapOfCountsActsAsATreeDoes() {
        SortedMap<String, Long> view =
                sample(new RandomCircuits(1).state(12), 300, 1).asMap();
        NavigableMap<String, Long> tree = new TreeMap<>();
        view.forEach(tree::put);
        assertThat(view).containsExactlyEntriesOf(tree).hasSameHashCodeAs(tree).hasToString(tree.toString());
        assertThat(view.reversed()).containsExactlyEntriesOf(tree.reversed());
        for (String key : List.of("", "0101", tree.firstKey(), tree.lastKey(), tree.ceilingKey("1"), "2")) {
            assertThat(view.get(key)).isEqualTo(tree.get(key));
            assertThat(view.headMap(key)).containsExactlyEntriesOf(tree.headMap(key));
            assertThat(view.subMap(key, "3")).containsExactlyEntriesOf(tree.subMap(key, "3"));
        }
        assertThatThrownBy(view::clear).isInstanceOf(UnsupportedOperationException.class);
    }

    private static Counts sample(double[] amplitudes, long shots, int threads) {
        try (Simulator simulator = Simulator.builder().threads(threads).build();
                StateVector state = simulator.newState(12)) {
            state.setAmplitudes(0, amplitudes);
            return state.sample(shots, 7);
        }
    }
}
