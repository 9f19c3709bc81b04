package io.ketlane.hhl.internal.algebra;

import io.ketlane.engine.Complex;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.InvalidInputException;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Hestenes' method: rotates pairs of a square matrix's rows until all are orthogonal. It stands in for LAPACK, since
 * Hipparchus and EJML have no complex SVD, and ojAlgo's is wrong on some matrices with repeated singular values.
 */
final class Jacobi {
    private static final int MAX_SWEEPS = 60;

    private final int size;
    private final boolean real;
    /** A real matrix's imaginary parts have no length. */
    private final double[][] re;

    private final double[][] im;

    private Jacobi(int size, boolean real, ComplexMatrix.Entries entries) {
        this.size = size;
        this.real = real;
        re = new double[size][size];
        im = new double[size][real ? 0 : size];
        for (int row = 0; row < size; row++) {
            for (int column = 0; column < size; column++) {
                Complex entry = entries.at(row, column);
                re[row][column] = entry.re();
                if (!real) {
                    im[row][column] = entry.im();
                }
            }
        }
    }

    static Decompositions.Svd svd(ComplexMatrix matrix) {
        int size = matrix.rows();
        Jacobi rows = new Jacobi(size, isReal(matrix), matrix::get);
        Jacobi rotations = new Jacobi(size, rows.real, (r, c) -> r == c ? Complex.ONE : Complex.ZERO);
        double[] lengths = rows.orthonormalise(rotations);
        return new Decompositions.Svd(rotations.toMatrix().adjoint(), lengths, rows.toMatrix());
    }

    /** Once it is shifted to be positive, a Hermitian matrix's singular vectors are its eigenvectors. */
    static Decompositions.Eigen eigen(ComplexMatrix hermitian) {
        int size = hermitian.rows();
        double shift = Math.max(1e-100, 1.25 * Vectors.length(hermitian.toInterleaved()));
        Jacobi rows = new Jacobi(
                size, isReal(hermitian), (r, c) -> hermitian.get(r, c).plus(Complex.of(r == c ? shift : 0)));
        rows.orthonormalise(null);
        // Taking the shift off the lengths would lose a small eigenvalue's digits, which the quotient v† H v keeps.
        Jacobi original = new Jacobi(size, rows.real, hermitian::get);
        double[] values = new double[size];
        for (int k = 0; k < size; k++) {
            for (int i = 0; i < size; i++) {
                values[k] += rows.get(k, i).times(original.overlap(i, rows, k)).re();
            }
        }
        return new Decompositions.Eigen(values, rows.toMatrix());
    }

    private static boolean isReal(ComplexMatrix matrix) {
        double[] parts = matrix.toInterleaved();
        return IntStream.range(0, parts.length / 2).allMatch(i -> parts[2 * i + 1] == 0);
    }

    /** Gives the lengths that the orthogonal rows had. The follower's rows get the same rotations. */
    private double[] orthonormalise(@Nullable Jacobi follower) {
        double[] squares = squares();
        double negligible = Math.max(1e-280, 1e-34 * Arrays.stream(squares).sum());
        for (int sweep = 0; sweep(squares, negligible, follower); sweep++) {
            if (sweep == MAX_SWEEPS) {
                throw new InvalidInputException(
                        "the matrix cannot be decomposed in double precision; rescale its rows and columns");
            }
            squares = squares();
        }
        double[] lengths = Arrays.stream(squares)
                .map(square -> square > negligible ? Math.sqrt(square) : 0)
                .toArray();
        for (int row = 0; row < size; row++) {
            divide(row, lengths[row] == 0 ? Double.POSITIVE_INFINITY : lengths[row]);
        }
        IntStream.range(0, size).filter(row -> lengths[row] == 0).forEach(this::complete);
        return lengths;
    }

    /** Tells whether any pair was not yet orthogonal. */
    private boolean sweep(double[] squares, double negligible, @Nullable Jacobi follower) {
        double tolerance = 4e-16 * Math.sqrt(size + 4.0);
        boolean rotated = false;
        for (int p = 0; p < size; p++) {
            for (int q = p + 1; q < size; q++) {
                if (Math.min(squares[p], squares[q]) <= negligible) {
                    continue;
                }
                Complex overlap = overlap(p, this, q);
                double magnitude = overlap.abs();
                if (magnitude > tolerance * Math.sqrt(squares[p]) * Math.sqrt(squares[q])) {
                    double spread = (squares[p] - squares[q]) / (2 * magnitude);
                    double tan = Math.copySign(1, spread) / (Math.abs(spread) + Math.hypot(1, spread));
                    double cos = 1 / Math.sqrt(1 + tan * tan);
                    Complex sin = overlap.times(cos * tan / magnitude);
                    rotate(p, q, cos, sin.re(), sin.im());
                    if (follower != null) {
                        follower.rotate(p, q, cos, sin.re(), sin.im());
                    }
                    squares[p] += tan * magnitude;
                    squares[q] -= tan * magnitude;
                    rotated = true;
                }
            }
        }
        return rotated;
    }

    /** Row p becomes cos·p + sin·q, and row q becomes cos·q − conj(sin)·p. */
    private void rotate(int p, int q, double cos, double sinRe, double sinIm) {
        double[] pRe = re[p];
        double[] qRe = re[q];
        if (real) {
            for (int i = 0; i < pRe.length; i++) {
                double a = pRe[i];
                double b = qRe[i];
                pRe[i] = cos * a + sinRe * b;
                qRe[i] = cos * b - sinRe * a;
            }
            return;
        }
        double[] pIm = im[p];
        double[] qIm = im[q];
        for (int i = 0; i < pRe.length; i++) {
            double aRe = pRe[i];
            double aIm = pIm[i];
            double bRe = qRe[i];
            double bIm = qIm[i];
            pRe[i] = cos * aRe + sinRe * bRe - sinIm * bIm;
            pIm[i] = cos * aIm + sinRe * bIm + sinIm * bRe;
            qRe[i] = cos * bRe - sinRe * aRe - sinIm * aIm;
            qIm[i] = cos * bIm - sinRe * aIm + sinIm * aRe;
        }
    }

    /**
     * Replaces a zero row by a unit vector that is orthogonal to the rest, starting from the axis that they hold least
     * of.
     */
    private void complete(int row) {
        double[] held = new double[size];
        for (int other = 0; other < size; other++) {
            for (int column = 0; column < size; column++) {
                held[column] += get(other, column).absSquared();
            }
        }
        re[row][IntStream.range(0, size).reduce(0, (a, b) -> held[b] < held[a] ? b : a)] = 1;
        for (int step = 0; step < 2 * size; step++) {
            int other = step % size;
            if (other != row) {
                Complex share = overlap(row, this, other);
                Vectors.addTo(re[row], -share.re(), re[other]);
                if (!real) {
                    Vectors.addTo(re[row], share.im(), im[other]);
                    Vectors.addTo(im[row], -share.re(), im[other]);
                    Vectors.addTo(im[row], -share.im(), re[other]);
                }
            }
        }
        divide(row, Math.sqrt(square(row)));
    }

    /** This matrix's row p times the conjugate of another's row q. */
    private Complex overlap(int p, Jacobi other, int q) {
        double sum = Vectors.dot(re[p], other.re[q]) + Vectors.dot(im[p], other.im[q]);
        return new Complex(sum, real ? 0 : Vectors.dot(im[p], other.re[q]) - Vectors.dot(re[p], other.im[q]));
    }

    private double square(int row) {
        return Vectors.dot(re[row], re[row]) + Vectors.dot(im[row], im[row]);
    }

    private double[] squares() {
        return IntStream.range(0, size).mapToDouble(this::square).toArray();
    }

    private void divide(int row, double length) {
        re[row] = Vectors.scaled(re[row], 1 / length);
        im[row] = Vectors.scaled(im[row], 1 / length);
    }

    private Complex get(int row, int column) {
        return new Complex(re[row][column], real ? 0 : im[row][column]);
    }

    private ComplexMatrix toMatrix() {
        return ComplexMatrix.of(size, size, this::get);
    }
}
