package io.ketlane.engine.internal.program;

import io.ketlane.engine.Estimate;

/** The running means of some numbers and their standard errors, by Welford's method. */
public final class Moments {
    private final double[] means;

    /** The sums of squared deviations. */
    private final double[] squares;

    private double count;

    Moments(int size) {
        means = new double[size];
        squares = new double[size];
    }

    /** Adds a sample that came this many times. */
    void add(double[] values, long times) {
        count += (double) times;
        for (int i = 0; i < means.length; i++) {
            double step = (values[i] - means[i]) * times;
            means[i] = count == times ? values[i] : means[i] + step / count;
            squares[i] += step * (values[i] - means[i]);
        }
    }

    public Estimate get(int i) {
        return new Estimate(means[i], Math.sqrt(Math.max(0, squares[i]) / (count - 1) / count));
    }
}
