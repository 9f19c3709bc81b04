package io.ketlane.engine.internal.kernel;

/** Products with complex matrices. {@code first}, {@code second} and {@code target} lead by XOR to a cell's partner. */
public interface MatrixKernels {
    /** Multiplies two cells by their table entry, which is a 2×2 matrix of cells. */
    void matrix2(long data, long table, Walk walk, long start, long target);

    /** Sets each cell to {@code A·cell + B·partner}, with lanes partnered across a lane bit and entries (A, B). */
    void matrixInLanes(long data, long table, Walk walk, long start, int laneBit);

    /** Multiplies four cells by one 4×4 matrix of interleaved complex numbers, stored by columns. */
    void matrix4(long data, long matrix, Walk walk, long start, long first, long second);

    /** Multiplies eight cells by one 8×8 matrix, stored as {@link #multiply} has it. Only for SIMD kernels. */
    void matrix8(long data, long matrix, Walk walk, long start, long[] rows);

    /**
     * Multiplies the {@code depth} cells at {@code column} by a matrix, and stores row r of the product at {@code out +
     * (offset ^ rows[r])}. The rows are a multiple of four, and the matrix is stored as bands of four rows, by columns.
     */
    void multiply(long matrix, long column, int depth, long out, long offset, long[] rows);
}
