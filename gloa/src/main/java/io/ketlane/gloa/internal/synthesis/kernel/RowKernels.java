package io.ketlane.gloa.internal.synthesis.kernel;

import io.ketlane.engine.Backend;
import io.ketlane.engine.internal.machine.KernelProvider;
import java.lang.invoke.MethodHandles;

/**
 * The inner loops of a fit. A matrix is stored row by row, each row as {@code width} real parts and then {@code width}
 * imaginary parts. Every width and length is a multiple of {@link #lanes}.
 */
public interface RowKernels {
    static RowKernels of(Backend requested) {
        return KernelProvider.resolve(requested) == Backend.VECTOR
                ? KernelProvider.load(MethodHandles.lookup(), RowKernels.class, "VectorRowKernels")
                : new ScalarRowKernels();
    }

    int lanes();

    /** Applies a 2×2 matrix to each listed row and the one {@code partner} rows after it. */
    void mixRows(double[] rows, int width, int[] listed, int partner, double[] matrix);

    /** Sets {@code out[i][j]} to the sum over listed r of {@code conj(rows[r + left][i]) · rows[r + right][j]}. */
    void overlap(double[] rows, int width, int size, int[] listed, int left, int right, double[] out);

    /**
     * Writes the dot products of vector {@code i} and {@code i + 1} with vectors {@code j} to {@code j + 3}, over their
     * first {@code length} numbers, to {@code out[0..8)}, which needs room for eight vectors. Vectors start
     * {@code stride} apart.
     */
    void dots(double[] vectors, int stride, int length, int i, int j, double[] out);
}
