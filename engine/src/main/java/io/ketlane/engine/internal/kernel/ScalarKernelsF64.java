package io.ketlane.engine.internal.kernel;

import static io.ketlane.engine.internal.kernel.Walk.SHIFT;
import static io.ketlane.engine.internal.kernel.Walk.TABLE;
import static io.ketlane.engine.internal.machine.Memory.ADDRESS;
import static io.ketlane.engine.internal.machine.Memory.ALL;
import static java.lang.Integer.numberOfTrailingZeros;

import java.lang.foreign.ValueLayout;

/**
 * The kernels in plain Java, where a cell is one amplitude. They use no FMA, which is very slow where the processor
 * lacks it. The build derives the other precision from this source by renaming types.
 */
final class ScalarKernelsF64 implements Kernels {
    private static final long N = Double.BYTES;

    @Override
    public int laneBits() {
        return 0;
    }

    @Override
    public int numberBits() {
        return numberOfTrailingZeros(Double.BYTES);
    }

    @Override
    public void phase(long data, long table, Walk walk, long start) {
        long[] steps = walk.steps();
        long cursor = start;
        for (int i = 1; i <= walk.visits(); cursor ^= steps[numberOfTrailingZeros(i++)]) {
            scale(data + (cursor >>> SHIFT), table + (cursor & TABLE));
        }
    }

    @Override
    public void rotatePair(long data, long table, Walk walk, long start, long first, long second, long tangents) {
        double tx = load(tangents);
        double ty = load(tangents + N);
        long[] steps = walk.steps();
        long cursor = start;
        for (int i = 1; i <= walk.visits(); cursor ^= steps[numberOfTrailingZeros(i++)]) {
            long at = cursor >>> SHIFT;
            for (int k = 0; k < 4; k++) {
                scale(data + corner(at, k, first, second), table + (cursor & TABLE) + 2 * N * k);
            }
            for (long part = data; part <= data + N; part += N) {
                double v0 = load(part + at);
                double v1 = load(part + (at ^ first));
                double v2 = load(part + (at ^ second));
                double v3 = load(part + (at ^ first ^ second));
                double w0 = v0 - tx * v1;
                double w1 = v1 + tx * v0;
                double w2 = v2 - tx * v3;
                double w3 = v3 + tx * v2;
                store(part + at, w0 - ty * w2);
                store(part + (at ^ first), w1 - ty * w3);
                store(part + (at ^ second), w2 + ty * w0);
                store(part + (at ^ first ^ second), w3 + ty * w1);
            }
        }
    }

    @Override
    public void matrix2(long data, long table, Walk walk, long start, long target) {
        long base = data & ADDRESS;
        long[] steps = walk.steps();
        long cursor = start;
        for (int i = 1; i <= walk.visits(); cursor ^= steps[numberOfTrailingZeros(i++)]) {
            long a0 = base + (cursor >>> SHIFT);
            long a1 = base + ((cursor >>> SHIFT) ^ (target & ADDRESS));
            long entry = (table & ADDRESS) + (cursor & TABLE);
            double r0 = load(a0);
            double i0 = load(a0 + N);
            double r1 = load(a1);
            double i1 = load(a1 + N);
            double ar = load(entry);
            double ai = load(entry + N);
            double br = load(entry + 2 * N);
            double bi = load(entry + 3 * N);
            double cr = load(entry + 4 * N);
            double ci = load(entry + 5 * N);
            double dr = load(entry + 6 * N);
            double di = load(entry + 7 * N);
            store(a0, ar * r0 - ai * i0 + br * r1 - bi * i1);
            store(a0 + N, ar * i0 + ai * r0 + br * i1 + bi * r1);
            store(a1, cr * r0 - ci * i0 + dr * r1 - di * i1);
            store(a1 + N, cr * i0 + ci * r0 + dr * i1 + di * r1);
        }
    }

    @Override
    public void matrix4(long data, long matrix, Walk walk, long start, long first, long second) {
        long[] steps = walk.steps();
        long cursor = start;
        for (int i = 1; i <= walk.visits(); cursor ^= steps[numberOfTrailingZeros(i++)]) {
            long at = cursor >>> SHIFT;
            double r0 = load(data + at);
            double i0 = load(data + at + N);
            double r1 = load(data + (at ^ first));
            double i1 = load(data + (at ^ first) + N);
            double r2 = load(data + (at ^ second));
            double i2 = load(data + (at ^ second) + N);
            double r3 = load(data + (at ^ first ^ second));
            double i3 = load(data + (at ^ first ^ second) + N);
            for (int row = 0; row < 4; row++) {
                long m = matrix + 2 * N * row;
                long out = data + corner(at, row, first, second);
                store(out, dot(m, r0, r1, r2, r3) - dot(m + N, i0, i1, i2, i3));
                store(out + N, dot(m, i0, i1, i2, i3) + dot(m + N, r0, r1, r2, r3));
            }
        }
    }

    @Override
    public void multiply(long matrix, long column, int depth, long out, long offset, long[] rows) {
        for (int row = 0; row < rows.length; row++) {
            long m = matrix + 2 * N * ((long) (row & ~3) * depth + (row & 3));
            double re = 0;
            double im = 0;
            for (long cell = column; cell < column + 2 * N * depth; cell += 2 * N, m += 8 * N) {
                re += load(m) * load(cell) - load(m + N) * load(cell + N);
                im += load(m) * load(cell + N) + load(m + N) * load(cell);
            }
            store(out + (offset ^ rows[row]), re);
            store(out + (offset ^ rows[row]) + N, im);
        }
    }

    @Override
    public void gather(long data, long offset, long[] rows, long column) {
        for (int row = 0; row < rows.length; row++) {
            store(column + 2 * N * row, load(data + (offset ^ rows[row])));
            store(column + 2 * N * row + N, load(data + (offset ^ rows[row]) + N));
        }
    }

    @Override
    public void matrixInLanes(long data, long table, Walk walk, long start, int laneBit) {
        throw new IllegalStateException("the scalar kernels have no lanes");
    }

    @Override
    public void swapLane(long data, Walk walk, long start, long target, int laneBit) {
        throw new IllegalStateException("the scalar kernels have no lanes");
    }

    @Override
    public void copy(long from, Walk fromWalk, long fromStart, long to, Walk toWalk) {
        long source = fromStart;
        long target = 0;
        for (int i = 1; i <= toWalk.visits(); i++) {
            store(to + (target >>> SHIFT), load(from + (source >>> SHIFT)));
            store(to + (target >>> SHIFT) + N, load(from + (source >>> SHIFT) + N));
            source ^= fromWalk.steps()[numberOfTrailingZeros(i)];
            target ^= toWalk.steps()[numberOfTrailingZeros(i)];
        }
    }

    private static long corner(long at, int k, long first, long second) {
        return at ^ (first & -(k & 1)) ^ (second & -(k >> 1));
    }

    private static double dot(long row, double v0, double v1, double v2, double v3) {
        return load(row) * v0 + load(row + 8 * N) * v1 + load(row + 16 * N) * v2 + load(row + 24 * N) * v3;
    }

    private static void scale(long cell, long factor) {
        double re = load(cell);
        double im = load(cell + N);
        store(cell, re * load(factor) - im * load(factor + N));
        store(cell + N, re * load(factor + N) + im * load(factor));
    }

    private static double load(long address) {
        return ALL.get(ValueLayout.JAVA_DOUBLE_UNALIGNED, address);
    }

    private static void store(long address, double value) {
        ALL.set(ValueLayout.JAVA_DOUBLE_UNALIGNED, address, value);
    }
}
