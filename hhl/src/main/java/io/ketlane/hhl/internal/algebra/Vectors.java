package io.ketlane.hhl.internal.algebra;

import io.ketlane.engine.Complex;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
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

    public static double[] interleaved(List<Complex> values) {
        double[] parts = new double[2 * values.size()];
        int at = 0;
        for (Complex value : values) {
            parts[at++] = value.re();
            parts[at++] = value.im();
        }
        return parts;
    }

    public static List<Complex> complex(double[] parts) {
        return IntStream.range(0, parts.length / 2)
                .mapToObj(i -> new Complex(parts[2 * i], parts[2 * i + 1]))
                .toList();
    }

    /** The squared magnitudes of interleaved amplitudes. */
    public static double[] probabilities(double[] parts) {
        double[] probabilities = new double[parts.length / 2];
        for (int i = 0; i < probabilities.length; i++) {
            probabilities[i] = parts[2 * i] * parts[2 * i] + parts[2 * i + 1] * parts[2 * i + 1];
        }
        return probabilities;
    }

    /** The qubits that hold a vector of this many entries, once it is padded. */
    public static int qubitsFor(int entries) {
        return Math.max(1, 32 - Integer.numberOfLeadingZeros(entries - 1));
    }

    /** Adds a multiple of one vector to another. */
    public static void addTo(double[] sum, double factor, double[] values) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * values[i];
        }
    }

    /** It keeps four partial sums, since with one, each addition would wait for the one before. */
    public static double dot(double[] a, double[] b) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        int i = 0;
        for (; i < a.length - 3; i += 4) {
            s0 += a[i] * b[i];
            s1 += a[i + 1] * b[i + 1];
            s2 += a[i + 2] * b[i + 2];
            s3 += a[i + 3] * b[i + 3];
        }
        for (; i < a.length; i++) {
            s0 += a[i] * b[i];
        }
        return (s0 + s1) + (s2 + s3);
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
        double[] scaled = new double[values.length];
        for (int i = 0; i < scaled.length; i++) {
            scaled[i] = values[i] * factor;
        }
        return scaled;
    }

    public static double length(double[] values) {
        return Norm.EUCLIDEAN.of(values);
    }

    public static double length(DD[] values) {
        return length(rounded(values));
    }

    /** A quotient, with 0/0 taken as 0. */
    public static double ratio(double part, double whole) {
        return part == 0 ? 0 : part / whole;
    }
}
