package io.ketlane.hhl.internal.algebra;

import java.util.Arrays;
import org.apache.commons.numbers.core.DD;
import org.apache.commons.numbers.core.Norm;

/** Arithmetic on vectors of doubles and of double-doubles. */
public final class Vectors {
    private Vectors() {}

    public static DD[] zeros(int length) {
        DD[] zeros = new DD[length];
        Arrays.fill(zeros, DD.ZERO);
        return zeros;
    }

    public static DD[] extended(double[] values) {
        return Arrays.stream(values).mapToObj(DD::of).toArray(DD[]::new);
    }

    public static double[] rounded(DD[] values) {
        return Arrays.stream(values).mapToDouble(DD::doubleValue).toArray();
    }

    public static DD[] sum(DD[] a, DD[] b) {
        DD[] sum = new DD[a.length];
        Arrays.setAll(sum, i -> a[i].add(b[i]));
        return sum;
    }

    public static DD[] difference(DD[] a, DD[] b) {
        DD[] difference = new DD[a.length];
        Arrays.setAll(difference, i -> a[i].subtract(b[i]));
        return difference;
    }

    public static double[] scaled(double[] values, double factor) {
        return Arrays.stream(values).map(value -> value * factor).toArray();
    }

    public static double length(double[] values) {
        return Norm.EUCLIDEAN.of(values);
    }

    public static double length(DD[] values) {
        return length(rounded(values));
    }

    /** A quotient in which nothing out of nothing counts as 0. */
    public static double ratio(double part, double whole) {
        return part == 0 ? 0 : part / whole;
    }
}
