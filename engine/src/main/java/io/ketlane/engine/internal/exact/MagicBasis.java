package io.ketlane.engine.internal.exact;

import io.ketlane.engine.Complex;
import io.ketlane.engine.internal.algebra.Matrix2;
import java.util.Arrays;

/**
 * In the basis of Bell states with suitable phases, products of one-qubit gates are the real rotations, and XX, YY and
 * ZZ are diagonal. So a Cartan decomposition is {@code M = L · D · Rᵀ}, where R diagonalises the symmetric {@code MᵀM}.
 */
final class MagicBasis {
    /** The columns are 00 + 11, i(00 − 11), i(01 + 10) and 01 − 10. They lack the factor 1/√2, which would round. */
    private static final double[] BASIS = {
        1, 0, 0, 1, 0, 0, 0, 0,
        0, 0, 0, 0, 0, 1, 1, 0,
        0, 0, 0, 0, 0, 1, -1, 0,
        1, 0, 0, -1, 0, 0, 0, 0
    };

    private static final double[] INVERSE = half(transpose(BASIS, -1));
    private static final int MAX_SWEEPS = 12;

    /** An entry off the diagonal that is this small is rounding error, and needs no further rotation. */
    private static final double CONVERGED_ENTRY = 3e-16;

    private MagicBasis() {}

    /** A decomposition whose coordinates may lie anywhere. */
    static Cartan factor(double[] unitary) {
        double[] m = times(INVERSE, times(unitary, BASIS));
        double[] right = eigenvectors(times(transpose(m, 1), m));
        double[] left = times(m, right);
        double[] phases = new double[4];
        for (int column = 0; column < 4; column++) {
            phases[column] = makeReal(left, column);
        }
        if (determinant(left) < 0) {
            phases[0] += Math.PI;
            for (int row = 0; row < 4; row++) {
                left[8 * row] *= -1;
            }
        }
        Matrix2[] before = oneQubitFactors(transpose(right, 1));
        Matrix2[] after = oneQubitFactors(left);
        return new Cartan(
                (phases[0] - phases[1] + phases[2] - phases[3]) / 4,
                (phases[1] - phases[0] + phases[2] - phases[3]) / 4,
                (phases[0] + phases[1] - phases[2] - phases[3]) / 4,
                before[0],
                before[1],
                after[0],
                after[1],
                (phases[0] + phases[1] + phases[2] + phases[3]) / 4);
    }

    /**
     * A real rotation that diagonalises a symmetric unitary, by Jacobi's method. The first stage diagonalises a fixed
     * mixture of its real and imaginary parts, which always converges. The second looks at both parts, to separate
     * eigenvalues that the mixture made equal.
     */
    private static double[] eigenvectors(double[] symmetric) {
        double[] vectors = new double[32];
        for (int i = 0; i < 4; i++) {
            vectors[10 * i] = 1;
        }
        for (int stage = 0; stage < 2; stage++) {
            boolean rotated = true;
            for (int sweep = 0; rotated && sweep < MAX_SWEEPS; sweep++) {
                rotated = false;
                for (int p = 0; p < 3; p++) {
                    for (int q = p + 1; q < 4; q++) {
                        rotated |= rotate(symmetric, vectors, p, q, stage == 1);
                    }
                }
            }
        }
        return vectors;
    }

    private static boolean rotate(double[] s, double[] vectors, int p, int q, boolean bothParts) {
        double gapRe = (s[10 * p] - s[10 * q]) / 2;
        double gapIm = (s[10 * p + 1] - s[10 * q + 1]) / 2;
        double offRe = s[8 * p + 2 * q];
        double offIm = s[8 * p + 2 * q + 1];
        double re = 0.8;
        double im = 0.6;
        if (bothParts) {
            // The entries of this 2×2 block lie along one line of the complex plane. The larger gives its direction
            // best.
            boolean byGap = gapRe * gapRe + gapIm * gapIm > offRe * offRe + offIm * offIm;
            re = byGap ? gapRe : offRe;
            im = byGap ? gapIm : offIm;
        }
        double gap = re * gapRe + im * gapIm;
        double off = re * offRe + im * offIm;
        if (off * off <= CONVERGED_ENTRY * CONVERGED_ENTRY * (re * re + im * im)) {
            return false;
        }
        double tan = off / (gap + Math.copySign(Math.sqrt(gap * gap + off * off), gap));
        double cos = 1 / Math.sqrt(1 + tan * tan);
        mix(s, 8 * p, 8 * q, 2, cos, cos * tan);
        mix(s, 2 * p, 2 * q, 8, cos, cos * tan);
        mix(vectors, 2 * p, 2 * q, 8, cos, cos * tan);
        return true;
    }

    /** Rotates two rows or two columns. */
    private static void mix(double[] m, int first, int second, int stride, double cos, double sin) {
        for (int i = 0; i < 8; i++) {
            int at = (i >> 1) * stride + (i & 1);
            double held = m[first + at];
            m[first + at] = cos * held + sin * m[second + at];
            m[second + at] = cos * m[second + at] - sin * held;
        }
    }

    /** Divides a column by the phase that makes it real, and gives that phase. */
    private static double makeReal(double[] m, int column) {
        double re = 0;
        double im = 0;
        for (int at = 2 * column; at < 32; at += 8) {
            re += m[at] * m[at] - m[at + 1] * m[at + 1];
            im += 2 * m[at] * m[at + 1];
        }
        double phase = Math.atan2(im, re) / 2;
        double cos = Math.cos(phase);
        double sin = Math.sin(phase);
        for (int at = 2 * column; at < 32; at += 8) {
            m[at] = cos * m[at] + sin * m[at + 1];
            m[at + 1] = 0;
        }
        return phase;
    }

    /** The determinant of a real matrix. */
    private static double determinant(double[] m) {
        return minor(m, 0, 0, 1) * minor(m, 2, 2, 3)
                - minor(m, 0, 0, 2) * minor(m, 2, 1, 3)
                + minor(m, 0, 0, 3) * minor(m, 2, 1, 2)
                + minor(m, 0, 1, 2) * minor(m, 2, 0, 3)
                - minor(m, 0, 1, 3) * minor(m, 2, 0, 2)
                + minor(m, 0, 2, 3) * minor(m, 2, 0, 1);
    }

    private static double minor(double[] m, int row, int a, int b) {
        return m[8 * row + 2 * a] * m[8 * row + 8 + 2 * b] - m[8 * row + 2 * b] * m[8 * row + 8 + 2 * a];
    }

    /** The gates on qubits 0 and 1, each of determinant 1, whose product is this real rotation. */
    private static Matrix2[] oneQubitFactors(double[] rotation) {
        double[] product = times(BASIS, times(rotation, INVERSE));
        Matrix2[] blocks = new Matrix2[4];
        for (int i = 0; i < 4; i++) {
            int at = 16 * (i >> 1) + 4 * (i & 1);
            double[] block = new double[8];
            System.arraycopy(product, at, block, 0, 4);
            System.arraycopy(product, at + 8, block, 4, 4);
            blocks[i] = Matrix2.of(block, 0);
        }
        Matrix2 largest = overlap(blocks[0], blocks[0]).re() > 0.5 ? blocks[0] : blocks[1];
        Complex unphase = Complex.phase(-largest.globalPhase());
        Matrix2 scaled = largest.times(unphase.re(), unphase.im());
        Matrix2 low = special(scaled.get(0, 0), scaled.get(0, 1));
        return new Matrix2[] {low, special(overlap(low, blocks[0]), overlap(low, blocks[1]))};
    }

    /** Half the trace of {@code a† b}. */
    private static Complex overlap(Matrix2 a, Matrix2 b) {
        Matrix2 product = a.adjoint().times(b);
        return new Complex((product.ar() + product.dr()) / 2, (product.ai() + product.di()) / 2);
    }

    /** The unitary of determinant 1 whose first row is along (a, b). */
    private static Matrix2 special(Complex a, Complex b) {
        double scale = 1 / Math.sqrt(a.absSquared() + b.absSquared());
        return Matrix2.of(a, b, b.conjugate().times(-1), a.conjugate()).times(scale, 0);
    }

    private static double[] times(double[] a, double[] b) {
        double[] product = new double[32];
        for (int row = 0; row < 32; row += 8) {
            for (int k = 0; k < 4; k++) {
                double re = a[row + 2 * k];
                double im = a[row + 2 * k + 1];
                for (int column = 0; column < 8; column += 2) {
                    product[row + column] += re * b[8 * k + column] - im * b[8 * k + column + 1];
                    product[row + column + 1] += re * b[8 * k + column + 1] + im * b[8 * k + column];
                }
            }
        }
        return product;
    }

    /** The transpose, with its imaginary parts multiplied by a sign. */
    private static double[] transpose(double[] m, int sign) {
        double[] result = new double[32];
        for (int i = 0; i < 16; i++) {
            int from = 8 * (i & 3) + 2 * (i >> 2);
            result[2 * i] = m[from];
            result[2 * i + 1] = sign * m[from + 1];
        }
        return result;
    }

    private static double[] half(double[] m) {
        return Arrays.stream(m).map(part -> part / 2).toArray();
    }
}
