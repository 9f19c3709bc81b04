package io.ketlane.engine.internal.kernel;

import static io.ketlane.engine.internal.kernel.Walk.SHIFT;
import static io.ketlane.engine.internal.kernel.Walk.TABLE;
import static io.ketlane.engine.internal.machine.Memory.ADDRESS;
import static io.ketlane.engine.internal.machine.Memory.ALL;

import java.lang.foreign.ValueLayout;

/** A gradient's passes in plain Java, which read the slopes apart from the passes themselves. */
final class ScalarAdjointF64 implements AdjointKernels {
    private static final long N = Double.BYTES;

    private final RotationKernels plain = new ScalarKernelsF64();

    @Override
    public void phase(long ket, long bra, long table, Walk walk, long start, long slopes) {
        readPhases(ket, bra, walk, start, slopes);
        plain.phase(ket, table, walk, start);
        plain.phase(bra, table, walk, start);
    }

    @Override
    public void rotatePair(
            long ket, long bra, long table, Walk walk, long start, long[] rows, long tangents, long slopes) {
        for (int row = 0; row < 4; row++) {
            readPhases(ket, bra, walk, start ^ Walk.cursor(rows[row], 0), slopes + row * N);
        }
        plain.rotatePair(ket, table, walk, start, rows, tangents);
        plain.rotatePair(bra, table, walk, start, rows, tangents);
        long quarter = (tangents - table) / 8;
        for (int burst = 1; burst <= walk.bursts(); start ^= walk.step(burst++)) {
            long slope = slopes + 4 * quarter + ((start & TABLE) >>> 3);
            for (int i = 0; i < walk.burstLength(); i++) {
                long at = (start ^ walk.within(i)) >>> SHIFT;
                add(slope, turn(ket, bra, at, rows[1]) + turn(ket, bra, at ^ rows[2], rows[1]));
                add(slope + quarter, turn(ket, bra, at, rows[2]) + turn(ket, bra, at ^ rows[1], rows[2]));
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

    private static void readPhases(long ket, long bra, Walk walk, long start, long slopes) {
        for (int burst = 1; burst <= walk.bursts(); start ^= walk.step(burst++)) {
            for (int i = 0; i < walk.burstLength(); i++) {
                long at = (start ^ walk.within(i)) >>> SHIFT;
                add(slopes + ((start & TABLE) >>> 1), imaginary(bra + at, ket + at));
            }
        }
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
