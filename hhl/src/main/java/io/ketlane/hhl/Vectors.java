package io.ketlane.hhl;

import java.util.Arrays;
import org.apache.commons.numbers.core.DD;
import org.apache.commons.numbers.core.Norm;

/** Arithmetic on vectors of doubles and of double-doubles. */
final class Vectors {
    private Vectors() {}

    static DD[] zeros(int length) {
        DD[] zeros = new DD[length];
        Arrays.fill(zeros, DD.ZERO);
        return zeros;
    }

    static DD[] extended(double[] values) {
        return Arrays.stream(values).mapToObj(DD::of).toArray(DD[]::new);
    }

    static double[] rounded(DD[] values) {
        return Arrays.stream(values).mapToDouble(DD::doubleValue).toArray();
    }

    static DD[] sum(DD[] a, DD[] b) {
        DD[] sum = new DD[a.length];
        Arrays.setAll(sum, i -> a[i].add(b[i]));
        return sum;
    }

    static DD[] difference(DD[] a, DD[] b) {
        DD[] difference = new DD[a.length];
        Arrays.setAll(difference, i -> a[i].subtract(b[i]));
        return difference;
    }

    static double[] scaled(double[] values, double factor) {
        return Arrays.stream(values).map(value -> value * factor).toArray();
    }

    static double length(double[] values) {
        return Norm.EUCLIDEAN.of(values);
    }

    static double length(DD[] values) {
        return length(rounded(values));
    }

    /** A quotient in which nothing out of nothing counts as 0. */
    static double ratio(double part, double whole) {
        return part == 0 ? 0 : part / whole;
    }
}
