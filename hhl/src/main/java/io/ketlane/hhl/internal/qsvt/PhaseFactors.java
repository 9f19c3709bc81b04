package io.ketlane.hhl.internal.qsvt;

import io.ketlane.engine.internal.machine.Interrupts;
import io.ketlane.hhl.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.agrona.BitUtil;

/**
 * Finds ψ with {@code Im ⟨0| e^(iψ₀Z) W e^(iψ₁Z) ⋯ W e^(iψ_d Z) |0⟩ = f(x)}, where {@code W = exp(i acos(x) X)}, in O(d
 * log² d), by the inverse nonlinear Fourier transform (arXiv:2505.12615).
 *
 * <p>With z = e^(2iθ), f(cos θ) e^(idθ) is a real polynomial b(z), and a(z) is the one without roots in the unit disc
 * for which |a|² + |b|² = 1 on the circle. Each phase is the rotation of (a, b) that clears b's first coefficient,
 * after which b moves down by one. Here the pair is one complex sequence, a + ib.
 */
final class PhaseFactors {
    /** Up to this many phases, the quadratic method is quicker. */
    private static final int MAX_DIRECT_PHASES = 128;
    /** The logarithm's grid has this many points for each degree, within these limits. */
    private static final int OVERSAMPLING = 8;

    private static final int MIN_GRID = 1 << 12;
    private static final int MAX_GRID = 1 << 25;

    private final Fourier fourier = new Fourier();
    private final double[] phases;

    private PhaseFactors(int degree) {
        phases = new double[degree + 1];
    }

    /** The d + 1 phases of an odd polynomial, which must stay well below 1 in magnitude. */
    static double[] of(DoubleUnaryOperator polynomial, int degree) {
        PhaseFactors finder = new PhaseFactors(degree);
        int length = BitUtil.findNextPositivePowerOfTwo(degree + 1);
        double[] a = finder.complement(polynomial, length);
        double[] b = finder.coefficients(polynomial, degree, length);
        // The phases are symmetric, so half of them are enough.
        double[] pair = new double[degree + 1];
        Arrays.setAll(pair, i -> i % 2 == 0 ? a[i] : b[i - 1]);
        finder.strip(pair, 0);
        for (int k = 0; k <= degree / 2; k++) {
            finder.phases[degree - k] = finder.phases[k];
        }
        return finder.phases;
    }

    private double[] coefficients(DoubleUnaryOperator polynomial, int degree, int length) {
        double[] values = new double[2 * length];
        for (int j = 0; j < length; j++) {
            Interrupts.check();
            double value = polynomial.applyAsDouble(node(j, length));
            double angle = Math.PI * ((long) degree * j % (2L * length)) / length;
            values[2 * j] = value * Math.cos(angle);
            values[2 * j + 1] = value * Math.sin(angle);
        }
        fourier.toCoefficients(values);
        return values;
    }

    /** The coefficients of a, by Weiss's method: log a has the real part ½ log(1 − f²), and no negative frequencies. */
    private double[] complement(DoubleUnaryOperator polynomial, int length) {
        int grid = Math.clamp((long) OVERSAMPLING * length, MIN_GRID, MAX_GRID);
        double[] logarithms = new double[grid];
        for (int j = 0; j <= grid / 2; j++) {
            Interrupts.check();
            double value = polynomial.applyAsDouble(node(j, grid));
            logarithms[j] = Math.log(1 - value * value) / 2;
            logarithms[(grid - j) % grid] = logarithms[j];
        }
        double[] frequencies = fourier.cosineCoefficients(logarithms);
        // Since a has degree d, its values on a coarse grid determine it. On that grid, high frequencies alias to low
        // ones.
        double[] values = new double[2 * length];
        for (int k = 0; k < frequencies.length; k++) {
            values[2 * (k % length)] += (k == 0 ? 1 : 2) * frequencies[k];
        }
        fourier.toValues(values);
        for (int i = 0; i < values.length; i += 2) {
            Interrupts.check();
            double magnitude = Math.exp(values[i]);
            values[i] = magnitude * Math.cos(values[i + 1]);
            values[i + 1] = magnitude * Math.sin(values[i + 1]);
        }
        fourier.toCoefficients(values);
        return values;
    }

    /** cos(πj / count), with all its digits near 0. */
    private static double node(int j, int count) {
        return Math.sin(Math.PI * (count / 2 - j) / count);
    }

    /**
     * Layer stripping, by divide and conquer. It finds one phase for each of the pair's m coefficients, and stores them
     * from {@code first} on. It returns the m coefficients of g, which stands for those m rotations together: with u =
     * a + ib, they take a_k to {@code Re Σ g_j u_(k+j)}, and b_k to {@code Im Σ g_j u_(k+m−j)}.
     */
    private double[] strip(double[] pair, int first) {
        Interrupts.check();
        int count = pair.length / 2;
        if (count <= MAX_DIRECT_PHASES) {
            return stripDirectly(pair, first);
        }
        int half = count / 2;
        int length = BitUtil.findNextPositivePowerOfTwo(count);
        double[] early = strip(Arrays.copyOf(pair, 2 * half), first);
        double[] mirrored = mirror(early);
        double[] forA = fourier.product(mirrored, pair, length);
        double[] forB = fourier.product(early, pair, length);
        double[] rest = new double[2 * (count - half)];
        Arrays.setAll(rest, i -> (i % 2 == 0 ? forA : forB)[2 * half + i]);
        double[] late = strip(rest, first + half);
        // The joint effect is Re(late) · early + i Im(late) · mirrored.
        double[] joint = fourier.product(part(late, 0), early, length);
        Vectors.addTo(joint, 1, fourier.product(part(late, 1), mirrored, length));
        return Arrays.copyOf(joint, 2 * count);
    }

    private double[] stripDirectly(double[] pair, int first) {
        int count = pair.length / 2;
        double[] effect = new double[2 * count + 2];
        effect[0] = 1;
        for (int step = 0; step < count; step++) {
            double phase = Math.atan2(pair[1], pair[0]);
            phases[first + step] = phase;
            double cos = Math.cos(phase);
            double sin = Math.sin(phase);
            for (int i = 0; i < 2 * (count - step - 1); i += 2) {
                pair[i] = cos * pair[i] + sin * pair[i + 1];
                pair[i + 1] = cos * pair[i + 3] - sin * pair[i + 2];
            }
            // Each g_j becomes cos · g_j − i sin · g_(step − j).
            for (int low = 0, high = 2 * step; low <= high; low += 2, high -= 2) {
                double lowRe = effect[low];
                double lowIm = effect[low + 1];
                double highRe = effect[high];
                double highIm = effect[high + 1];
                effect[low] = cos * lowRe + sin * highIm;
                effect[low + 1] = cos * lowIm - sin * highRe;
                effect[high] = cos * highRe + sin * lowIm;
                effect[high + 1] = cos * highIm - sin * lowRe;
            }
        }
        return Arrays.copyOf(effect, 2 * count);
    }

    /** Reverses m coefficients: the one at j goes to m − j. */
    private static double[] mirror(double[] sequence) {
        double[] mirrored = new double[sequence.length + 2];
        Arrays.setAll(mirrored, i -> i < 2 ? 0 : sequence[sequence.length - i + 2 * (i % 2)]);
        return mirrored;
    }

    /** Only the real parts, or only the imaginary ones. */
    private static double[] part(double[] sequence, int which) {
        double[] part = new double[sequence.length];
        Arrays.setAll(part, i -> i % 2 == which ? sequence[i] : 0);
        return part;
    }
}
