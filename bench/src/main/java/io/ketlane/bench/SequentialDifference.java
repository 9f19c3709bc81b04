package io.ketlane.bench;

import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;

/**
 * The mean of differences within pairs, by a test that may be looked at after every pair and stopped at will.
 *
 * <p>It is the t-test's likelihood ratio, averaged over a normal prior on the mean in units of the standard deviation.
 * With no difference that is a martingale of mean 1, so by Ville's inequality it ever reaches 1/α with a chance of at
 * most α. Its inverse is the p-value, and the means that it does not reject are the interval.
 *
 * @param variance the mean squared distance from the mean
 */
record SequentialDifference(double value, double variance, int pairs) implements Evidence {
    /** The prior's precision. It expects a change of a few standard deviations, as steady forks give. */
    private static final double PRECISION = 0.2;

    private static final double INTERVAL_ALPHA = 0.05;

    /** Pairs are taken close together in time, so that drift which both halves share cancels. */
    static SequentialDifference paired(double[] old, double[] now) {
        double[] differences =
                IntStream.range(0, old.length).mapToDouble(i -> now[i] - old[i]).toArray();
        return new SequentialDifference(
                StatUtils.mean(differences), StatUtils.populationVariance(differences), differences.length);
    }

    @Override
    public double p() {
        if (value == 0) {
            return 1;
        }
        double weight = pairs + PRECISION;
        double unexplained = (weight * variance + PRECISION * value * value) / (weight * (variance + value * value));
        return Math.min(1, Math.sqrt(weight / PRECISION) * Math.pow(unexplained, pairs / 2.0));
    }

    /** Infinite while there are too few pairs to reject any mean. */
    @Override
    public double margin() {
        double weight = pairs + PRECISION;
        double bound = Math.pow(Math.sqrt(weight / PRECISION) / INTERVAL_ALPHA, 2.0 / pairs);
        double room = weight - bound * PRECISION;
        return room <= 0 ? Double.POSITIVE_INFINITY : Math.sqrt(variance * (bound - 1) * weight / room);
    }

    @Override
    public boolean settles(double leastChange) {
        return Math.abs(value) + margin() < leastChange;
    }
}
