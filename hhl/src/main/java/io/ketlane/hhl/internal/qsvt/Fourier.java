package io.ketlane.hhl.internal.qsvt;

import io.ketlane.engine.internal.machine.Interrupts;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Fast Fourier transforms and products of interleaved complex sequences, whose lengths are powers of two. An instance
 * keeps its tables of roots of unity, and is for one thread.
 *
 * <p>The transforms recurse by radix 4, so their short ones stay in cache. The forward one leaves its result in
 * bit-reversed order, and the inverse one takes that order. A product therefore needs no reordering.
 */
final class Fourier {
    /** Transforms of this length or more look for an interrupt. One of this length takes about a millisecond. */
    private static final int MIN_INTERRUPTIBLE_LENGTH = 1 << 16;

    /** By log₂ n: the cosine and sine of 2πk/n, for each k below n/4. */
    private final double[] @Nullable [] roots = new double[Integer.SIZE][];

    /** From a polynomial's values at the roots of unity to its coefficients, in place. */
    void toCoefficients(double[] values) {
        int length = values.length / 2;
        forward(values, 0, length);
        reverseBits(values);
        double scale = 1.0 / length;
        for (int i = 0; i < values.length; i++) {
            values[i] *= scale;
        }
    }

    /** The inverse of {@link #toCoefficients}. */
    void toValues(double[] coefficients) {
        reverseBits(coefficients);
        inverse(coefficients, 0, coefficients.length / 2);
    }

    /**
     * The first half of what {@link #toCoefficients} would give for n real values with {@code v[j] = v[n − j]}, whose
     * coefficients are real too. It overwrites the values.
     */
    double[] cosineCoefficients(double[] values) {
        // Read as complex numbers, the values are the even-numbered ones plus i times the odd-numbered ones. Entries k
        // and half − k of that transform separate the two, and one more butterfly joins them.
        toCoefficients(values);
        int half = values.length / 2;
        double[] coefficients = new double[half];
        coefficients[0] = (values[0] + values[1]) / 2;
        for (int k = 1; k <= half / 2; k++) {
            int low = 2 * k;
            int high = 2 * (half - k);
            double angle = Math.PI * k / half;
            double even = values[low] + values[high];
            double odd = Math.cos(angle) * (values[low + 1] + values[high + 1])
                    - Math.sin(angle) * (values[low] - values[high]);
            coefficients[k] = (even + odd) / 4;
            coefficients[half - k] = (even - odd) / 4;
        }
        return coefficients;
    }

    /** The product of two polynomials, with the powers from {@code length} up wrapped around. */
    double[] product(double[] a, double[] b, int length) {
        double[] left = Arrays.copyOf(a, 2 * length);
        double[] right = Arrays.copyOf(b, 2 * length);
        forward(left, 0, length);
        forward(right, 0, length);
        double scale = 1.0 / length;
        for (int i = 0; i < left.length; i += 2) {
            double re = left[i] * right[i] - left[i + 1] * right[i + 1];
            double im = left[i] * right[i + 1] + left[i + 1] * right[i];
            left[i] = scale * re;
            left[i + 1] = scale * im;
        }
        inverse(left, 0, length);
        return left;
    }

    /** Sums with e^(−2πijk/length), by decimation in frequency. {@code first} indexes the array, not the sequence. */
    private void forward(double[] x, int first, int length) {
        if (length == 2) {
            butterfly(x, first);
        } else if (length > 2) {
            checkInterrupt(length);
            split(x, first, length / 2, roots(length));
            for (int quarter = 0; quarter < 4 && length > 4; quarter++) {
                forward(x, first + quarter * (length / 2), length / 4);
            }
        }
    }

    /** Undoes {@link #forward} step by step, but for a factor of {@code length}. */
    private void inverse(double[] x, int first, int length) {
        if (length == 2) {
            butterfly(x, first);
        } else if (length > 2) {
            checkInterrupt(length);
            for (int quarter = 0; quarter < 4 && length > 4; quarter++) {
                inverse(x, first + quarter * (length / 2), length / 4);
            }
            merge(x, first, length / 2, roots(length));
        }
    }

    private static void butterfly(double[] x, int at) {
        double re = x[at + 2];
        double im = x[at + 3];
        x[at + 2] = x[at] - re;
        x[at + 3] = x[at + 1] - im;
        x[at] += re;
        x[at + 1] += im;
    }

    /**
     * One radix-4 step. The quarters, which lie {@code gap} numbers apart, become the sequences whose transforms are
     * the frequencies 0, 2, 1 and 3 modulo 4.
     */
    private static void split(double[] x, int first, int gap, double[] roots) {
        for (int k = 0; k < gap; k += 2) {
            int a = first + k;
            int b = a + gap;
            int c = b + gap;
            int d = c + gap;
            double sumRe = x[a] + x[c];
            double sumIm = x[a + 1] + x[c + 1];
            double differenceRe = x[a] - x[c];
            double differenceIm = x[a + 1] - x[c + 1];
            double oddSumRe = x[b] + x[d];
            double oddSumIm = x[b + 1] + x[d + 1];
            double oddDifferenceRe = x[b] - x[d];
            double oddDifferenceIm = x[b + 1] - x[d + 1];
            double cos = roots[k];
            double sin = roots[k + 1];
            double cos2 = cos * cos - sin * sin;
            double sin2 = 2 * cos * sin;
            x[a] = sumRe + oddSumRe;
            x[a + 1] = sumIm + oddSumIm;
            storeTurnedBack(x, b, sumRe - oddSumRe, sumIm - oddSumIm, cos2, sin2);
            storeTurnedBack(x, c, differenceRe + oddDifferenceIm, differenceIm - oddDifferenceRe, cos, sin);
            storeTurnedBack(
                    x,
                    d,
                    differenceRe - oddDifferenceIm,
                    differenceIm + oddDifferenceRe,
                    cos * cos2 - sin * sin2,
                    sin * cos2 + cos * sin2);
        }
    }

    /** Stores (re + i im) (cos − i sin). */
    private static void storeTurnedBack(double[] x, int at, double re, double im, double cos, double sin) {
        x[at] = re * cos + im * sin;
        x[at + 1] = im * cos - re * sin;
    }

    /** The inverse of {@link #split}, times 4. */
    private static void merge(double[] x, int first, int gap, double[] roots) {
        for (int k = 0; k < gap; k += 2) {
            int a = first + k;
            int b = a + gap;
            int c = b + gap;
            int d = c + gap;
            double cos = roots[k];
            double sin = roots[k + 1];
            double cos2 = cos * cos - sin * sin;
            double sin2 = 2 * cos * sin;
            double cos3 = cos * cos2 - sin * sin2;
            double sin3 = sin * cos2 + cos * sin2;
            double bRe = x[b] * cos2 - x[b + 1] * sin2;
            double bIm = x[b + 1] * cos2 + x[b] * sin2;
            double cRe = x[c] * cos - x[c + 1] * sin;
            double cIm = x[c + 1] * cos + x[c] * sin;
            double dRe = x[d] * cos3 - x[d + 1] * sin3;
            double dIm = x[d + 1] * cos3 + x[d] * sin3;
            double sumRe = x[a] + bRe;
            double sumIm = x[a + 1] + bIm;
            double differenceRe = x[a] - bRe;
            double differenceIm = x[a + 1] - bIm;
            x[a] = sumRe + (cRe + dRe);
            x[a + 1] = sumIm + (cIm + dIm);
            x[b] = differenceRe - (cIm - dIm);
            x[b + 1] = differenceIm + (cRe - dRe);
            x[c] = sumRe - (cRe + dRe);
            x[c + 1] = sumIm - (cIm + dIm);
            x[d] = differenceRe + (cIm - dIm);
            x[d + 1] = differenceIm - (cRe - dRe);
        }
    }

    private static void reverseBits(double[] x) {
        int length = x.length / 2;
        int shift = Integer.numberOfLeadingZeros(length) + 1;
        for (int i = 1; i < length; i++) {
            int j = Integer.reverse(i) >>> shift;
            if (i < j) {
                double re = x[2 * i];
                double im = x[2 * i + 1];
                x[2 * i] = x[2 * j];
                x[2 * i + 1] = x[2 * j + 1];
                x[2 * j] = re;
                x[2 * j + 1] = im;
            }
        }
    }

    private double[] roots(int length) {
        int level = Integer.numberOfTrailingZeros(length);
        double[] table = roots[level];
        if (table == null) {
            table = new double[length / 2];
            for (int k = 0; k < length / 4; k++) {
                table[2 * k] = Math.cos(Math.TAU * k / length);
                table[2 * k + 1] = Math.sin(Math.TAU * k / length);
            }
            roots[level] = table;
        }
        return table;
    }

    private static void checkInterrupt(int length) {
        if (length >= MIN_INTERRUPTIBLE_LENGTH) {
            Interrupts.check();
        }
    }
}
