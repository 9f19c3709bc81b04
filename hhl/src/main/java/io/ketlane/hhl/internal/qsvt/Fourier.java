package io.ketlane.hhl.internal.qsvt;

import java.util.Arrays;
import org.agrona.collections.Int2ObjectHashMap;
import org.jtransforms.fft.DoubleFFT_1D;
import org.jtransforms.utils.CommonUtils;

/** Transforms and products of interleaved complex sequences. It keeps each length's tables, and is for one thread. */
final class Fourier {
    private final Int2ObjectHashMap<DoubleFFT_1D> plans = new Int2ObjectHashMap<>();

    Fourier() {
        // JTransforms' own threads ignore the solver's count, and keep a JVM alive for a minute after its work is done.
        CommonUtils.setThreadsBeginN_1D_FFT_2Threads(Long.MAX_VALUE);
        CommonUtils.setThreadsBeginN_1D_FFT_4Threads(Long.MAX_VALUE);
    }

    /** From a polynomial's values at the roots of unity to its coefficients. */
    void toCoefficients(double[] values) {
        plan(values.length / 2).complexForward(values);
        double share = 2.0 / values.length;
        Arrays.setAll(values, i -> values[i] * share);
    }

    void toValues(double[] coefficients) {
        plan(coefficients.length / 2).complexInverse(coefficients, false);
    }

    /**
     * The same as {@link #toCoefficients} for real values that are even. It gives the first half, and ruins the values.
     */
    double[] cosineCoefficients(double[] values) {
        new DoubleFFT_1D(values.length).realForward(values);
        double[] coefficients = new double[values.length / 2];
        Arrays.setAll(coefficients, k -> values[2 * k] / values.length);
        return coefficients;
    }

    /** The product of two polynomials, with the powers from {@code length} up wrapped around. */
    double[] product(double[] a, double[] b, int length) {
        double[] left = Arrays.copyOf(a, 2 * length);
        double[] right = Arrays.copyOf(b, 2 * length);
        toValues(left);
        toValues(right);
        for (int i = 0; i < left.length; i += 2) {
            double re = left[i] * right[i] - left[i + 1] * right[i + 1];
            left[i + 1] = left[i] * right[i + 1] + left[i + 1] * right[i];
            left[i] = re;
        }
        toCoefficients(left);
        return left;
    }

    private DoubleFFT_1D plan(int length) {
        return plans.computeIfAbsent(length, _ -> new DoubleFFT_1D(length));
    }
}
