package io.ketlane.hhl;

import io.ketlane.engine.Complex;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.hhl.internal.algebra.Vectors;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;

/** Seeded systems, with arithmetic of their own to check answers by. */
final class Systems {
    enum Shape {
        HERMITIAN,
        GENERAL,
        BANDED,
        SCATTERED,
        BADLY_SCALED,
        TALL
    }

    private Systems() {}

    /** Its diagonal is large enough to keep it well conditioned, once it is scaled. */
    static ComplexMatrix random(Shape shape, int size, boolean complex, SplittableRandom random) {
        int rows = shape == Shape.TALL ? size + 1 + random.nextInt(4) : size;
        ComplexMatrix noise = ComplexMatrix.of(rows, size, (r, c) -> {
            boolean present = switch (shape) {
                case BANDED -> r - c == 1 || c - r == 2;
                case SCATTERED -> random.nextInt(size) < 2;
                default -> true;
            };
            Complex entry = present ? number(complex, random).times(0.5 / Math.sqrt(size)) : Complex.ZERO;
            return entry.plus(Complex.of(r != c ? 0 : r % 3 == 1 ? -2 : 3));
        });
        return ComplexMatrix.of(rows, size, (r, c) -> switch (shape) {
            case HERMITIAN -> noise.get(r, c).plus(noise.get(c, r).conjugate());
            case BADLY_SCALED -> noise.get(r, c).times(Math.pow(30, r % 3 + c % 2));
            default -> noise.get(r, c);
        });
    }

    static Complex[] vector(int size, boolean complex, SplittableRandom random) {
        return Stream.generate(() -> number(complex, random)).limit(size).toArray(Complex[]::new);
    }

    /** The second difference, whose eigenvalues are shift + 2 − 2 cos(kπ / (size + 1)). */
    static SparseMatrix chain(int size, double shift) {
        SparseMatrix.Builder matrix = SparseMatrix.builder(size, size);
        for (int i = 0; i < size; i++) {
            matrix.add(i, i, 2 + shift);
            if (i > 0) {
                matrix.add(i, i - 1, -1).add(i - 1, i, -1);
            }
        }
        return matrix.build();
    }

    static Complex[] ones(int size) {
        return Collections.nCopies(size, Complex.ONE).toArray(Complex[]::new);
    }

    /** Least squares by Hipparchus' QR, on the real form of the system. */
    static List<Complex> solve(ComplexMatrix a, Complex[] b) {
        double[][] real = new double[2 * a.rows()][2 * a.columns()];
        for (int r = 0; r < real.length; r++) {
            for (int c = 0; c < real[r].length; c++) {
                Complex entry = a.get(r / 2, c / 2);
                real[r][c] = r % 2 == c % 2 ? entry.re() : entry.im() * (r % 2 - c % 2);
            }
        }
        return Vectors.complex(new QRDecomposition(MatrixUtils.createRealMatrix(real))
                .getSolver()
                .solve(MatrixUtils.createRealVector(Vectors.interleaved(List.of(b))))
                .toArray());
    }

    /** The distance between two vectors, over the second's length. */
    static double error(List<Complex> found, List<Complex> expected) {
        double apart = IntStream.range(0, expected.size())
                .mapToDouble(i -> found.get(i).minus(expected.get(i)).absSquared())
                .sum();
        return Math.sqrt(
                apart / expected.stream().mapToDouble(Complex::absSquared).sum());
    }

    private static Complex number(boolean complex, SplittableRandom random) {
        return new Complex(random.nextGaussian(), complex ? random.nextGaussian() : 0);
    }
}
