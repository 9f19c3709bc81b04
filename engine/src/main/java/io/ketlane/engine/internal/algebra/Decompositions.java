package io.ketlane.engine.internal.algebra;

import io.ketlane.blas.BlasException;
import io.ketlane.blas.Lapack;
import io.ketlane.engine.Complex;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.internal.machine.Interrupts;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Products and decompositions, each accurate to within rounding of the matrix's norm. Real matrices get real factors,
 * except for a unitary's eigenvectors.
 */
public final class Decompositions {
    /** With no native library, so that results are the same on every machine. */
    public static final Decompositions JAVA = new Decompositions(null);

    /** Up to this size, Java is done before the library would have loaded. */
    private static final int SMALL = 64;

    /** From this size LAPACK takes a noticeable time, and an interrupt does not wait for it. */
    private static final int LEAST_ABANDONED = 512;

    private final @Nullable Libraries libraries;

    /** Native libraries. They are asked for only once a matrix is large, since loading them is slow. */
    public interface Libraries {
        boolean hasBlas();

        /** The product by BLAS. */
        ComplexMatrix multiply(ComplexMatrix left, ComplexMatrix right);

        Optional<Lapack> lapack();
    }

    private Decompositions(@Nullable Libraries libraries) {
        this.libraries = libraries;
    }

    public static Decompositions with(Libraries libraries) {
        return new Decompositions(libraries);
    }

    public Dense times(Dense a, Dense b) {
        return libraries != null && Math.min(a.rows, Math.min(a.columns, b.columns)) > SMALL && libraries.hasBlas()
                ? Dense.of(libraries.multiply(a.toMatrix(), b.toMatrix()))
                : a.times(b);
    }

    /** Of a square matrix's Hermitian part. */
    public Eigen eigen(Dense matrix) {
        double scale = scaleOf(matrix);
        Dense hermitian = hermitianPart(matrix, scale);
        Eigen eigen = natively(matrix, lapack -> {
                    double[] vectors = hermitian.toInterleaved();
                    double[] values = lapack.eigen(matrix.rows, vectors);
                    return new Eigen(values, Dense.ofInterleaved(matrix.rows, matrix.rows, vectors));
                })
                .orElseGet(() -> Tridiagonal.solve(hermitian));
        return new Eigen(scaled(eigen.values(), scale), eigen.right());
    }

    /** Of a square matrix's Hermitian part, in no order. */
    public static double[] eigenvalues(Dense matrix) {
        double scale = scaleOf(matrix);
        return scaled(Tridiagonal.values(hermitianPart(matrix, scale)), scale);
    }

    /** The largest singular value of a matrix that is no wider than tall. */
    public double norm(Dense matrix) {
        return Math.sqrt(
                Arrays.stream(eigenvalues(times(matrix.adjoint(), matrix))).reduce(0, Math::max));
    }

    /** The values are the eigenvalues' phases. */
    public Eigen eigenOfUnitary(Dense unitary) {
        return UnitaryEigen.of(unitary, this);
    }

    /** Of a matrix that is no taller than wide. */
    public Svd svd(Dense matrix) {
        return natively(matrix, lapack -> {
                    int size = matrix.rows;
                    double[] left = matrix.toInterleaved();
                    double[] right = new double[left.length];
                    double[] values = lapack.svd(size, left, right);
                    return new Svd(
                            Dense.ofInterleaved(size, size, left), values, Dense.ofInterleaved(size, size, right));
                })
                .orElseGet(() -> {
                    double scale = scaleOf(matrix);
                    Dense unit = matrix.times(Complex.of(1 / scale));
                    Svd svd = svd(unit, eigen(times(unit, unit.adjoint())));
                    return new Svd(svd.left(), scaled(svd.values(), scale), svd.right());
                });
    }

    /** The same for a matrix A of norm about 1 or less, given the eigenvectors of A A† to within rounding of 1. */
    public Svd svd(Dense matrix, Eigen gram) {
        return ShortRows.finish(gram.right().copy(), times(gram.right(), matrix));
    }

    /**
     * The nearest matrix with orthonormal columns, to one whose singular values are within a tenth of 1. Each of Newton's
     * steps squares the error.
     */
    public Dense nearestIsometry(Dense matrix) {
        Dense nearest = matrix;
        for (int step = 0; step < 8; step++) {
            Dense excess = excess(nearest);
            double error = excess.largestPart();
            if (error > 1e-15) {
                nearest = times(nearest, excess).times(Complex.of(-0.5)).add(Complex.ONE, nearest);
            }
            if (error < 1e-10) {
                break;
            }
        }
        return nearest;
    }

    /** {@code A† A − I}. */
    public Dense excess(Dense matrix) {
        Dense gram = times(matrix.adjoint(), matrix);
        for (int i = 0; i < gram.rows; i++) {
            gram.re[i][i] -= 1;
        }
        return gram;
    }

    /**
     * This many orthonormal columns. The first are what Gram and Schmidt make of the matrix's own, and any that those
     * leave open complete them. The matrix's norm is about 1, and it is no wider than tall.
     */
    public static Dense orthonormal(Dense matrix, int columns) {
        Dense rest = matrix.copy();
        Dense result = Dense.identity(matrix.rows, columns);
        Reflection[] reflections = new Reflection[matrix.columns];
        for (int c = 0; c < matrix.columns; c++) {
            reflections[c] = Reflection.clearing(rest, c, c);
            reflections[c].apply(rest, c);
            result.set(c, c, Reflection.direction(rest.get(c, c)));
        }
        for (int c = matrix.columns - 1; c >= 0; c--) {
            reflections[c].apply(result, c);
        }
        return result;
    }

    private <T> Optional<T> natively(Dense matrix, Function<Lapack, T> routine) {
        try {
            return libraries == null || matrix.rows <= SMALL || matrix.rows != matrix.columns
                    ? Optional.empty()
                    : libraries
                            .lapack()
                            .map(lapack -> matrix.rows < LEAST_ABANDONED
                                    ? routine.apply(lapack)
                                    : Interrupts.await(() -> routine.apply(lapack)));
        } catch (BlasException unconverged) {
            // Divide and conquer fails on rare matrices, where QR steps do not.
            return Optional.empty();
        }
    }

    /** A power of two, so that dividing by it rounds nothing. */
    private static double scaleOf(Dense matrix) {
        return Math.scalb(1.0, Math.max(-1000, Math.getExponent(matrix.largestPart())));
    }

    private static Dense hermitianPart(Dense matrix, double scale) {
        Complex half = Complex.of(0.5 / scale);
        return matrix.times(half).add(half, matrix.adjoint());
    }

    private static double[] scaled(double[] values, double factor) {
        Arrays.setAll(values, i -> values[i] * factor);
        return values;
    }
}
