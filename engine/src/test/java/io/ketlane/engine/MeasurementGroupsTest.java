package io.ketlane.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MeasurementGroupsTest {
    @Test
    void theGroupsAreThoseOfPlainSortedInsertion() {
        SplittableRandom random = new SplittableRandom(2);
        Observable.Builder builder = Observable.builder();
        for (int term = 0; term < 600; term++) {
            String letters = random.ints(7, 0, 4)
                    .mapToObj(p -> "IXYZ".substring(p, p + 1))
                    .collect(Collectors.joining());
            builder.add(random.nextDouble(-1, 1), letters + "Z", 0, 1, 2, 3, 4, 5, 62, 6);
        }
        Observable sum = builder.build();
        List<List<PauliTerm>> expected = new ArrayList<>();
        sum.terms().stream()
                .sorted(Comparator.comparingDouble(term -> -Math.abs(term.coefficient())))
                .forEach(term -> expected.stream()
                        .filter(group -> group.stream().allMatch(other -> agree(term, other)))
                        .findFirst()
                        .ifPresentOrElse(group -> group.add(term), () -> expected.add(new ArrayList<>(List.of(term)))));
        MeasurementGroups groups = MeasurementGroups.of(sum);
        assertThat(groups.size()).isEqualTo(expected.size()).isGreaterThan(128);
        for (int group = 0; group < groups.size(); group++) {
            assertThat(groups.group(group).terms()).containsExactlyInAnyOrderElementsOf(expected.get(group));
        }
    }

    @Test
    void theErrorTakesInCovariancesWithinAGroup() {
        try (Simulator simulator = Simulator.builder().threads(1).build()) {
            StateVector bell = simulator.run(Circuit.builder(2).h(0).cx(0, 1).build());
            assertThat(estimate("Z0 - Z1 + 2 Y0 Y1 + X0 X1 + 7", bell, 100).mean())
                    .isCloseTo(6, within(1e-12));
            assertThat(estimate("Z0 - Z1 + 2 Y0 Y1", bell, 100).standardError()).isCloseTo(0, within(1e-12));
            assertThat(estimate("Z0 + Z1", bell, 10_000).standardError()).isCloseTo(0.02, within(1e-4));
            // Shots go 3 to 1, which gives the least error, (3 + 1) / sqrt(shots).
            assertThat(estimate("3 Z0 + X0", bell, 10_000).standardError()).isCloseTo(0.04, within(1e-4));
            assertThat(estimate("1.5", bell, 1)).isEqualTo(new Estimate(1.5, 0));
            assertThatThrownBy(() -> estimate("X0 + Y0", bell, 3)).hasMessageContaining("at least 4 shots");
            assertThatThrownBy(() -> estimate("X2", bell, 9)).hasMessageContaining("qubit 2");
        }
    }

    @Test
    void estimatesScatterAboutTheExpectationByTheirErrorOnAnyThreads() {
        Circuit circuit = Circuit.builder(3)
                .rx(0.7, 0)
                .ry(1.1, 1)
                .cx(1, 2)
                .rx(0.4, 2)
                .cx(0, 1)
                .rx(0.9, 0)
                .build();
        Observable sum = Observable.parse("Y0 + 0.7 Y0 Z1 - 0.5 X1 X2 + 0.4 Z0 Z2 + 0.3 Y2 + Z1 - 2");
        MeasurementGroups groups = MeasurementGroups.of(sum);
        try (Simulator one = Simulator.builder().threads(1).build();
                Simulator three = Simulator.builder().threads(3).build()) {
            StateVector state = one.run(circuit);
            double exact = state.expectation(sum);
            double[] scores = IntStream.range(0, 400)
                    .mapToObj(seed -> groups.estimate(state, 1000, seed))
                    .mapToDouble(estimate -> (estimate.mean() - exact) / estimate.standardError())
                    .toArray();
            assertThat(Arrays.stream(scores).sum() / 400).isCloseTo(0, within(0.2));
            assertThat(Arrays.stream(scores).map(z -> z * z).sum() / 400).isCloseTo(1, within(0.28));
            assertThat(state.expectation(sum)).isEqualTo(exact);
            assertThat(groups.estimate(three.run(circuit), 200_000, 5)).isEqualTo(groups.estimate(state, 200_000, 5));
        }
    }

    private static Estimate estimate(String sum, StateVector state, long shots) {
        return MeasurementGroups.of(Observable.parse(sum)).estimate(state, shots, 1);
    }

    private static boolean agree(PauliTerm a, PauliTerm b) {
        return IntStream.range(0, a.qubits().size()).allMatch(i -> {
            int at = b.qubits().indexOf(a.qubits().get(i));
            return at < 0 || b.letters().charAt(at) == a.letters().charAt(i);
        });
    }
}
