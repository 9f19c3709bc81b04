package io.ketlane.internal.report;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Values to draw.
 *
 * @param spreads how far each value's band or whisker reaches either way, or none at all
 */
public record Series(String name, double[] x, double[] y, double[] spreads) {
    public Series(String name, double[] x, double[] y) {
        this(name, x, y, new double[0]);
    }

    double spread(int i) {
        return i < spreads.length && Double.isFinite(spreads[i]) ? spreads[i] : 0;
    }

    DoubleStream extremes() {
        return IntStream.range(0, 2 * y.length).mapToDouble(i -> y[i / 2] + (i % 2 == 0 ? -1 : 1) * spread(i / 2));
    }
}
