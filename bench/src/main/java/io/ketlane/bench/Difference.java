package io.ketlane.bench;

import org.hipparchus.distribution.continuous.TDistribution;
import org.hipparchus.stat.StatUtils;

/** A difference in the logarithm of speed, with its uncertainty. On that scale, a rate and a time are mirror images. */
record Difference(double value, double standardError, double freedom) implements Evidence {
    /** Welch's estimate, for independent samples. */
    static Difference between(double[] old, double[] now) {
        double a = StatUtils.variance(old) / old.length;
        double b = StatUtils.variance(now) / now.length;
        double freedom = a + b == 0
                ? 1
                : (a + b) * (a + b) / (a * a / Math.max(1, old.length - 1) + b * b / Math.max(1, now.length - 1));
        return new Difference(StatUtils.mean(now) - StatUtils.mean(old), Math.sqrt(a + b), freedom);
    }

    /** The mean of one sample. */
    static Difference of(double[] values) {
        return new Difference(
                StatUtils.mean(values),
                Math.sqrt(StatUtils.variance(values) / values.length),
                Math.max(1, values.length - 1));
    }

    @Override
    public double p() {
        if (value == 0 || standardError == 0) {
            return value == 0 ? 1 : 0;
        }
        return 2 * new TDistribution(freedom).cumulativeProbability(-Math.abs(value / standardError));
    }

    @Override
    public double margin() {
        return standardError * new TDistribution(freedom).inverseCumulativeProbability(0.975);
    }

    /** Always, since no more forks can be added. The interval shows how large a change could be hiding. */
    @Override
    public boolean settles(double leastChange) {
        return true;
    }
}
