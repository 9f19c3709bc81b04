package io.ketlane.engine.internal.run;

import io.ketlane.blas.Blas;
import io.ketlane.engine.internal.kernel.Kernels;
import io.ketlane.engine.internal.machine.Buffer;
import io.ketlane.engine.internal.machine.Interrupts;
import io.ketlane.engine.internal.machine.Memory;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.Arrays;
import org.agrona.BitUtil;
import org.jspecify.annotations.Nullable;

/** One matrix, ready to multiply batches of columns from the left, by BLAS or by the engine's own kernel. */
public final class MatrixProduct implements AutoCloseable {
    /** Enough columns for BLAS to reach its speed, and few enough for threads to share the rest. */
    static final int BATCH = 128;

    private final Kernels kernels;
    private final @Nullable Blas blas;
    private final int rows;
    private final int depth;
    private final Buffer left;
    /** The offsets of a column's cells; the kernel needs a multiple of four. */
    private final long[] cellOffsets;

    MatrixProduct(Kernels kernels, @Nullable Blas blas, double[] matrix, int rows, int depth) {
        this.kernels = kernels;
        this.blas = blas;
        this.rows = rows;
        this.depth = depth;
        cellOffsets = new long[BitUtil.align(rows, 4)];
        Arrays.setAll(cellOffsets, row -> (long) row << kernels.cellBits());
        double[] numbers = blas == null ? banded(matrix) : matrix;
        left = Buffer.temporary((long) numbers.length << kernels.numberBits());
        kernels.set(left.address(left.bytes()), numbers, numbers.length);
    }

    /** The f64 product of two interleaved row-major matrices. It takes the engine's lock. */
    public static double[] of(Engine engine, double[] a, double[] b, int rows, int depth, int columns) {
        boolean large = Math.min(rows, Math.min(depth, columns)) >= engine.settings.blasProductSize();
        Blas blas = large ? engine.settings.blas().get().orElse(null) : null;
        double[] c = new double[2 * rows * columns];
        try (var _ = engine.lock.take();
                MatrixProduct product =
                        new MatrixProduct(engine.settings.kernels().f64(), blas, a, rows, depth)) {
            engine.workers.forEach(Math.ceilDiv(columns, BATCH), (worker, batch) -> {
                engine.signal.check();
                int first = (int) batch * BATCH;
                int width = Math.min(BATCH, columns - first);
                long in = engine.scratch(worker, product.scratchBytes(width));
                for (int k = 0; k < depth; k++) {
                    MemorySegment.copy(
                            b,
                            2 * (k * columns + first),
                            Memory.ALL,
                            ValueLayout.JAVA_DOUBLE,
                            in + 16L * k * width,
                            2 * width);
                }
                long out = product.multiply(in, width);
                for (int row = 0; row < rows; row++) {
                    MemorySegment.copy(
                            Memory.ALL,
                            ValueLayout.JAVA_DOUBLE,
                            out + 16L * row * width,
                            c,
                            2 * (row * columns + first),
                            2 * width);
                }
            });
        }
        return c;
    }

    private double[] banded(double[] matrix) {
        double[] bands = new double[2 * cellOffsets.length * depth];
        for (int row = 0; row < rows; row++) {
            for (int k = 0; k < depth; k++) {
                int at = 2 * ((row & ~3) * depth + 4 * k + (row & 3));
                bands[at] = matrix[2 * (row * depth + k)];
                bands[at + 1] = matrix[2 * (row * depth + k) + 1];
            }
        }
        return bands;
    }

    /** Room for the right-hand matrix, the product, and one vector's width of each as cells. */
    long scratchBytes(int columns) {
        return bytes(depth, columns)
                + bytes(rows, columns)
                + ((long) (depth + cellOffsets.length) << kernels.cellBits());
    }

    /**
     * Multiplies the interleaved row-major matrix at the start of the scratch memory, and gives the product's address.
     */
    long multiply(long in, int columns) {
        long out = in + bytes(depth, columns);
        if (blas == null) {
            multiplyByKernel(in, out, columns);
            return out;
        }
        MemorySegment b = Memory.ALL.asSlice(in, bytes(depth, columns));
        MemorySegment c = Memory.ALL.asSlice(out, bytes(rows, columns));
        if (kernels.numberBits() == 3) {
            blas.zgemm(rows, columns, depth, left.segment(), b, c);
        } else {
            blas.cgemm(rows, columns, depth, left.segment(), b, c);
        }
        return out;
    }

    private void multiplyByKernel(long in, long out, int columns) {
        int lanes = 1 << kernels.laneBits();
        long column = out + bytes(rows, columns);
        long result = column + ((long) depth << kernels.cellBits());
        for (int first = 0; first < columns; first += lanes) {
            Interrupts.check();
            int width = Math.min(lanes, columns - first);
            if (width < lanes) {
                // Stale bytes could be subnormal, and so slow.
                Memory.ALL.asSlice(column, result - column).fill((byte) 0);
            }
            transfer(in, columns, first, width, column, depth, true);
            kernels.matrices.multiply(left.address(left.bytes()), column, depth, result, 0, cellOffsets);
            transfer(out, columns, first, width, result, rows, false);
        }
    }

    /** Moves a few columns of an interleaved matrix to cells, or back. */
    private void transfer(long matrix, int columns, int first, int width, long cells, int height, boolean toCells) {
        int numberBits = kernels.numberBits();
        int imaginary = kernels.imaginaryOffset();
        for (int row = 0; row < height; row++) {
            long entry = matrix + (((long) row * columns + first) << (numberBits + 1));
            long cell = cells + ((long) row << kernels.cellBits());
            for (int lane = 0; lane < width; lane++, entry += 2L << numberBits, cell += 1L << numberBits) {
                kernels.set(toCells ? cell : entry, kernels.get(toCells ? entry : cell));
                long entryPart = entry + (1L << numberBits);
                kernels.set(
                        toCells ? cell + imaginary : entryPart, kernels.get(toCells ? entryPart : cell + imaginary));
            }
        }
    }

    private long bytes(int height, int columns) {
        return BitUtil.align((2L * height * columns) << kernels.numberBits(), Buffer.ALIGNMENT);
    }

    @Override
    public void close() {
        left.close();
    }
}
