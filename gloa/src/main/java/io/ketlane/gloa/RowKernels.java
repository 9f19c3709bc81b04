package io.ketlane.gloa;

import io.ketlane.engine.Backend;

/**
 * The inner loops of synthesis. A heap matrix is a row after a row, each as {@code width} real parts and then {@code
 * width} imaginary parts; every width and length is a multiple of {@link #lanes}.
 */
interface RowKernels {
    /** The SIMD class is loaded by name, so that a JVM without its module never sees it. */
    static RowKernels of(Backend resolved) {
        try {
            return resolved == Backend.SCALAR
                    ? new ScalarRowKernels()
                    : Class.forName(RowKernels.class.getPackageName() + ".VectorRowKernels")
                            .asSubclass(RowKernels.class)
                            .getDeclaredConstructor()
                            .newInstance();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("cannot load the SIMD kernels", e);
        }
    }

    int lanes();

    /** Writes some candidates' gates to an address as 2×2 matrices. {@code scratch} has room for 16 more than twice them. */
    void buildGates(Candidates batch, int from, int gates, double[] scratch, long matrices);

    /** Applies those matrices to an off-heap matrix, along a list that {@link QuadTable#list} made. */
    void mixQuads(long base, long[] list, int end, long matrices);

    /** Applies a 2×2 matrix to each listed row and the one {@code partner} rows after it. */
    void mixRows(double[] rows, int width, int[] listed, int partner, double[] matrix);

    /** Sets {@code out[i][j]} to the sum over listed r of {@code conj(rows[r + left][i]) · rows[r + right][j]}. */
    void overlap(double[] rows, int width, int size, int[] listed, int left, int right, double[] out);

    /**
     * Writes the dot products of vector {@code i} and {@code i + 1} with vectors {@code j} to {@code j + 3}, over their
     * first {@code length} numbers, to {@code out[0..8)}, which needs room for eight vectors. Vectors start {@code stride} apart.
     */
    void dots(double[] vectors, int stride, int length, int i, int j, double[] out);
}
