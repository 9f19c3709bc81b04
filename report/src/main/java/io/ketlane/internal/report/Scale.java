package io.ketlane.internal.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;

/** An axis's range, with round ticks. On a logarithmic one, the bounds are exponents. */
public record Scale(double low, double high, boolean log, boolean whole) {
    static Scale of(DoubleStream stream, boolean log) {
        double[] values = stream.filter(value -> Double.isFinite(value) && (!log || value > 0))
                .toArray();
        DoubleSummaryStatistics range = DoubleStream.of(values)
                .map(value -> log ? Math.log10(value) : value)
                .summaryStatistics();
        double low = values.length == 0 ? 0 : range.getMin();
        double high = values.length == 0 ? 1 : range.getMax();
        if (log) {
            return new Scale(Math.floor(low), Math.max(Math.ceil(high), Math.floor(low) + 1), true, true);
        }
        boolean whole = DoubleStream.of(values).allMatch(value -> value == Math.rint(value));
        double marginOfOneValue = whole ? 1 : Math.abs(high) * 0.05;
        double margin = high - low > 1e-12 * Math.abs(high) ? (high - low) * 0.04 : marginOfOneValue;
        return new Scale(low - margin, high + margin, false, whole);
    }

    /** From 0 at the low end to 1 at the high one. A value with no logarithm sits at the low end. */
    double share(double value) {
        return log && value <= 0 ? 0 : Math.clamp(((log ? Math.log10(value) : value) - low) / (high - low), 0, 1);
    }

    List<Double> ticks() {
        double rough = Math.max((high - low) / 7, whole ? 1 : Double.MIN_NORMAL);
        double power = Math.pow(10, Math.floor(Math.log10(rough)));
        double step = DoubleStream.of(power, 2 * power, 5 * power)
                .filter(round -> rough <= round)
                .findFirst()
                .orElse(10 * power);
        List<Double> ticks = new ArrayList<>();
        for (double i = Math.ceil(low / step); i * step <= high && ticks.size() < 12; i++) {
            ticks.add(log ? Math.pow(10, i * step) : i * step);
        }
        return ticks;
    }

    public static String label(double value, int digits) {
        if (!Double.isFinite(value)) {
            return "NA";
        }
        BigDecimal rounded =
                new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
        double size = Math.abs(rounded.doubleValue());
        if (size == 0 || (size >= 1e-3 && size < 1e6)) {
            return rounded.toPlainString();
        }
        int exponent = rounded.precision() - rounded.scale() - 1;
        return rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }
}
