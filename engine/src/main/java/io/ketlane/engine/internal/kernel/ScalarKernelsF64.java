package io.ketlane.engine.internal.kernel;

import static io.ketlane.engine.internal.kernel.Walk.SHIFT;
import static io.ketlane.engine.internal.kernel.Walk.TABLE;
import static io.ketlane.engine.internal.machine.Memory.ADDRESS;
import static io.ketlane.engine.internal.machine.Memory.ALL;

import java.lang.foreign.ValueLayout;

/**
 * The kernels in plain Java, where a cell is one amplitude. They use no FMA, which is very slow where the processor
 * lacks it. The build derives the other precision from this source by renaming types.
 */
final class ScalarKernelsF64 implements RotationKernels, MatrixKernels, MoveKernels {
    private static final long N = Double.BYTES;

    @Override
    public void phase(long data, long table, Walk walk, long start) {
        for (int burst = 1; burst <= walk.bursts(); start ^= walk.step(burst++)) {
            for (int i = 0; i < walk.burstLength(); i++) {
                long cursor = start ^ walk.within(i);
                scale(data + (cursor >>> SHIFT), table + (cursor & TABLE));
            }
        }
    }

    @Override
    public void rotatePair(long data, long table, Walk walk, long start, long[] rows, long tangents) {
        for (int burst = 1; burst <= walk.bursts(); start ^= walk.step(burst++)) {
            for (int i = 0; i < walk.burstLength(); i++) {
                long cursor = start ^ walk.within(i);
                long at = cursor >>> SHIFT;
                long entry = table + (cursor & TABLE);
                double tx = load(tangents + ((cursor & TABLE) >>> 2));
                double ty = load(tangents + ((cursor & TABLE) >>> 2) + N);
                long a0 = data + at;
                long a1 = data + (at ^ rows[1]);
                long a2 = data + (at ^ rows[2]);
                long a3 = data + (at ^ rows[3]);
                double r0 = realProduct(a0, entry);
                double i0 = imaginaryProduct(a0, entry);
                double r1 = realProduct(a1, entry + 2 * N);
                double i1 = imaginaryProduct(a1, entry + 2 * N);
                double r2 = realProduct(a2, entry + 4 * N);
                double i2 = imaginaryProduct(a2, entry + 4 * N);
                double r3 = realProduct(a3, entry + 6 * N);
                double i3 = imaginaryProduct(a3, entry + 6 * N);
                storeRotated(a0, a2, r0 - tx * r1, r2 - tx * r3, ty);
                storeRotated(a1, a3, r1 + tx * r0, r3 + tx * r2, ty);
                storeRotated(a0 + N, a2 + N, i0 - tx * i1, i2 - tx * i3, ty);
                storeRotated(a1 + N, a3 + N, i1 + tx * i0, i3 + tx * i2, ty);
            }
        }
    }

    @Override
    public void matrix2(long data, long table, Walk walk, long start, long target) {
        long base = data & ADDRESS;
        for (int burst = 1; burst <= walk.bursts(); start ^= walk.step(burst++)) {
            for (int i = 0; i < walk.burstLength(); i++) {
                long cursor = start ^ walk.within(i);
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
    }

    @Override
    public void matrix4(long data, long matrix, Walk walk, long start, long first, long second) {
        for (int burst = 1; burst <= walk.bursts(); start ^= walk.step(burst++)) {
            for (int i = 0; i < walk.burstLength(); i++) {
                long cursor = start ^ walk.within(i);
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
    public void matrix8(long data, long matrix, Walk walk, long start, long[] rows) {
        throw new IllegalStateException("the scalar kernels multiply eight cells as they do any number");
    }

    @Override
    public void matrixInLanes(long data, long table, Walk walk, long start, int laneBit) {
        throw new IllegalStateException("the scalar kernels have no lanes");
    }

    @Override
    public void swapLanes(long from, long fromStart, long to, long toStart, Transfer transfer) {
        throw new IllegalStateException("the scalar kernels have no lanes");
    }

    @Override
    public void swapCells(long data, Walk walk, long start, long partner) {
        for (int burst = 1; burst <= walk.bursts(); start ^= walk.step(burst++)) {
            for (int i = 0; i < walk.burstLength(); i++) {
                long cursor = start ^ walk.within(i);
                for (long part = data; part <= data + N; part += N) {
                    double moved = load(part + (cursor >>> SHIFT));
                    store(part + (cursor >>> SHIFT), load(part + ((cursor >>> SHIFT) ^ partner)));
                    store(part + ((cursor >>> SHIFT) ^ partner), moved);
                }
            }
        }
    }

    @Override
    public void copy(long from, long fromStart, long to, long toStart, Transfer transfer) {
        Walk walk = transfer.from();
        Walk other = transfer.to();
        for (int burst = 1; burst <= walk.bursts(); fromStart ^= walk.step(burst), toStart ^= other.step(burst++)) {
            for (int i = 0; i < walk.burstLength(); i++) {
                long source = from + ((fromStart ^ walk.within(i)) >>> SHIFT);
                long target = to + ((toStart ^ other.within(i)) >>> SHIFT);
                store(target, load(source));
                store(target + N, load(source + N));
            }
        }
    }

    private static long corner(long at, int k, long first, long second) {
        return at ^ (first & -(k & 1)) ^ (second & -(k >> 1));
    }

    private static double dot(long row, double v0, double v1, double v2, double v3) {
        return load(row) * v0 + load(row + 8 * N) * v1 + load(row + 16 * N) * v2 + load(row + 24 * N) * v3;
    }

    private static void scale(long cell, long factor) {
        double re = realProduct(cell, factor);
        store(cell + N, imaginaryProduct(cell, factor));
        store(cell, re);
    }

    private static double realProduct(long cell, long factor) {
        return load(cell) * load(factor) - load(cell + N) * load(factor + N);
    }

    private static double imaginaryProduct(long cell, long factor) {
        return load(cell) * load(factor + N) + load(cell + N) * load(factor);
    }

    private static void storeRotated(long low, long high, double first, double second, double tangent) {
        store(low, first - tangent * second);
        store(high, second + tangent * first);
    }

    private static double load(long address) {
        return ALL.get(ValueLayout.JAVA_DOUBLE_UNALIGNED, address);
    }

    private static void store(long address, double value) {
        ALL.set(ValueLayout.JAVA_DOUBLE_UNALIGNED, address, value);
    }
}
