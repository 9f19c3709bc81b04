package io.ketlane.engine.internal.kernel;

import static io.ketlane.engine.internal.kernel.Walk.SHIFT;
import static io.ketlane.engine.internal.kernel.Walk.TABLE;
import static io.ketlane.engine.internal.machine.Memory.ADDRESS;
import static io.ketlane.engine.internal.machine.Memory.ALL;

import java.lang.foreign.ValueLayout;

/** A gradient's passes in plain Java. */
final class ScalarAdjointF64 implements AdjointKernels {
    private static final long N = Double.BYTES;

    @Override
    public void undoPhase(long ket, long bra, long table, Walk walk, long start, long slopes) {
        for (int burst = 1; burst <= walk.bursts(); start ^= walk.step(burst++)) {
            long entry = start & TABLE;
            for (int i = 0; i < walk.burstLength(); i++) {
                long at = (start ^ walk.within(i)) >>> SHIFT;
                unscale(ket + at, table + entry);
                unscale(bra + at, table + entry);
                add(slopes + entry / 2, imaginary(bra + at, ket + at));
            }
        }
    }

    @Override
    public void undoPair(
            long ket, long bra, long table, Walk walk, long start, long[] rows, long tangents, long slopes) {
        long quarter = (tangents - table) / 8;
        for (int burst = 1; burst <= walk.bursts(); start ^= walk.step(burst++)) {
            long entry = start & TABLE;
            long byTurn = slopes + 4 * quarter + entry / 8;
            for (int i = 0; i < walk.burstLength(); i++) {
                long at = (start ^ walk.within(i)) >>> SHIFT;
                add(byTurn, turn(ket, bra, at, rows[1]) + turn(ket, bra, at ^ rows[2], rows[1]));
                add(byTurn + quarter, turn(ket, bra, at, rows[2]) + turn(ket, bra, at ^ rows[1], rows[2]));
                undoCells(ket, at, rows, table + entry, tangents + entry / 4);
                undoCells(bra, at, rows, table + entry, tangents + entry / 4);
                for (int row = 0; row < 4; row++) {
                    add(slopes + entry / 2 + row * N, imaginary(bra + (at ^ rows[row]), ket + (at ^ rows[row])));
                }
            }
        }
    }

    @Override
    public void probe(long ket, long bra, Walk walk, long start, long target, long sums) {
        double x = 0;
        double y = 0;
        double z = 0;
        for (int burst = 1; burst <= walk.bursts(); start ^= walk.step(burst++)) {
            for (int i = 0; i < walk.burstLength(); i++) {
                long zero = (start ^ walk.within(i)) >>> SHIFT;
                long one = zero ^ target;
                x += imaginary(bra + zero, ket + one) + imaginary(bra + one, ket + zero);
                y -= turn(ket, bra, zero, target);
                z += imaginary(bra + zero, ket + zero) - imaginary(bra + one, ket + one);
            }
        }
        store(sums, x);
        store(sums + N, y);
        store(sums + 2 * N, z);
    }

    /** The second direction may be empty, and then its rows are the first two again. */
    private static void undoCells(long data, long at, long[] rows, long entry, long tangents) {
        int count = rows[2] == 0 ? 2 : 4;
        for (int row = 0; row + 2 < count; row++) {
            unturn(data + (at ^ rows[row]), data + (at ^ rows[row + 2]), load(tangents + N));
        }
        for (int row = 0; row < count; row += 2) {
            unturn(data + (at ^ rows[row]), data + (at ^ rows[row + 1]), load(tangents));
        }
        for (int row = 0; row < count; row++) {
            unscale(data + (at ^ rows[row]), entry + 2 * N * row);
        }
    }

    private static void unturn(long zero, long one, double tangent) {
        for (long part = 0; part <= N; part += N) {
            double upper = load(zero + part);
            add(zero + part, tangent * load(one + part));
            add(one + part, -tangent * upper);
        }
    }

    private static void unscale(long cell, long factor) {
        double re = real(factor, cell);
        store(cell + N, imaginary(factor, cell));
        store(cell, re);
    }

    private static double turn(long ket, long bra, long zero, long direction) {
        return real(bra + zero, ket + (zero ^ direction)) - real(bra + (zero ^ direction), ket + zero);
    }

    private static double real(long conjugated, long other) {
        return load(conjugated) * load(other) + load(conjugated + N) * load(other + N);
    }

    private static double imaginary(long conjugated, long other) {
        return load(conjugated) * load(other + N) - load(conjugated + N) * load(other);
    }

    private static double load(long address) {
        return ALL.get(ValueLayout.JAVA_DOUBLE_UNALIGNED, address & ADDRESS);
    }

    private static void store(long address, double value) {
        ALL.set(ValueLayout.JAVA_DOUBLE_UNALIGNED, address & ADDRESS, value);
    }

    private static void add(long address, double value) {
        store(address, load(address) + value);
    }
}
