package io.ketlane.hhl.internal.algebra;

import io.ketlane.blas.BlasException;
import io.ketlane.blas.Lapack;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.Simulator;
import java.util.Optional;
import java.util.function.Function;

/** Decompositions of square matrices: by LAPACK where the simulator has one, and otherwise in Java. */
public final class Decompositions {
    /** Up to this size, Java is done before the library would have loaded. */
    private static final int SMALL = 64;

    /** {@code left · diag(values) · right}. The values are in no order. */
    public record Svd(ComplexMatrix left, double[] values, ComplexMatrix right) {}

    /** {@code right† · diag(values) · right}. The values are in no order. */
    public record Eigen(double[] values, ComplexMatrix right) {}

    private Decompositions() {}

    public static Svd svd(ComplexMatrix matrix, Simulator simulator) {
        int size = matrix.rows();
        return natively(size, simulator, lapack -> {
                    double[] left = matrix.toInterleaved();
                    double[] right = new double[left.length];
                    double[] values = lapack.svd(size, left, right);
                    return new Svd(
                            ComplexMatrix.ofInterleaved(size, size, left),
                            values,
                            ComplexMatrix.ofInterleaved(size, size, right));
                })
                .orElseGet(() -> Jacobi.svd(matrix));
    }

    /** Of the matrix's Hermitian part. */
    public static Eigen eigen(ComplexMatrix matrix, Simulator simulator) {
        int size = matrix.rows();
        ComplexMatrix hermitian = ComplexMatrix.of(
                size,
                size,
                (r, c) -> matrix.get(r, c).plus(matrix.get(c, r).conjugate()).times(0.5));
        return natively(size, simulator, lapack -> {
                    double[] vectors = hermitian.toInterleaved();
                    double[] values = lapack.eigen(size, vectors);
                    return new Eigen(values, ComplexMatrix.ofInterleaved(size, size, vectors));
                })
                .orElseGet(() -> Jacobi.eigen(hermitian));
    }

    private static <T> Optional<T> natively(int size, Simulator simulator, Function<Lapack, T> routine) {
        try {
            return size <= SMALL ? Optional.empty() : simulator.lapack().map(routine);
        } catch (BlasException unconverged) {
            // Divide and conquer fails on rare matrices, where Jacobi's rotations do not.
            return Optional.empty();
        }
    }
}
