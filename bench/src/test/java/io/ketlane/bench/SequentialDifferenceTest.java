package io.ketlane.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SequentialDifferenceTest {
    private static final double LEAST = Math.log1p(0.05);

    private final SplittableRandom random = new SplittableRandom(1);

    @Test
    void lookingAfterEveryPairRaisesFewFalseAlarmsWhereATTestRaisesMany() {
        int sequential = 0;
        int fixed = 0;
        for (int trial = 0; trial < 1_000; trial++) {
            double[] all = draws(0, 0.05);
            sequential += IntStream.rangeClosed(3, all.length)
                            .anyMatch(n -> first(all, n).p() <= 0.05)
                    ? 1
                    : 0;
            fixed += IntStream.rangeClosed(3, all.length)
                            .anyMatch(n -> Difference.of(Arrays.copyOf(all, n)).p() <= 0.05)
                    ? 1
                    : 0;
        }
        assertThat(sequential).isBetween(5, 50);
        assertThat(fixed).isGreaterThan(200);
    }

    @Test
    void aChangeOfEightPercentIsFoundAndNeverSettledAsNone() {
        for (int trial = 0; trial < 200; trial++) {
            double[] all = draws(Math.log(1.08), 0.04);
            SequentialDifference stop = IntStream.rangeClosed(5, all.length)
                    .mapToObj(n -> first(all, n))
                    .filter(look -> look.settles(LEAST) || (look.p() <= 0.05 && look.value() >= LEAST))
                    .findFirst()
                    .orElseThrow();
            assertThat(stop.settles(LEAST)).isFalse();
        }
    }

    @Test
    void theIntervalEndsWhereThePValueIsFivePercent() {
        SequentialDifference found = first(draws(0.1, 0.02), 12);
        assertThat(new SequentialDifference(found.margin(), found.variance(), 12).p())
                .isCloseTo(0.05, within(1e-12));
        assertThat(first(draws(0, 0.02), 2).margin()).isInfinite();
    }

    private double[] draws(double mean, double deviation) {
        return IntStream.range(0, 60)
                .mapToDouble(_ -> random.nextGaussian(mean, deviation))
                .toArray();
    }

    private static SequentialDifference first(double[] differences, int count) {
        return SequentialDifference.paired(new double[count], Arrays.copyOf(differences, count));
    }
}
