package io.ketlane.engine.internal.kernel;

import static io.ketlane.engine.internal.kernel.LanesF64.N;
import static io.ketlane.engine.internal.kernel.LanesF64.NUMBER;
import static io.ketlane.engine.internal.kernel.LanesF64.S;
import static io.ketlane.engine.internal.kernel.LanesF64.TWO_LANES;
import static io.ketlane.engine.internal.kernel.LanesF64.V;
import static io.ketlane.engine.internal.kernel.Walk.SHIFT;
import static io.ketlane.engine.internal.machine.Memory.ADDRESS;
import static io.ketlane.engine.internal.machine.Memory.ALL;
import static io.ketlane.engine.internal.machine.Memory.ORDER;
import static java.lang.Integer.numberOfTrailingZeros;
import static jdk.incubator.vector.DoubleVector.fromMemorySegment;

import jdk.incubator.vector.VectorMask;

/** Moves of cells and lanes in SIMD. */
final class VectorMovesF64 implements MoveKernels {
    @Override
    public void copy(long from, long fromStart, long to, long toStart, Transfer transfer) {
        Walk walk = transfer.from();
        Walk other = transfer.to();
        for (int burst = 1; burst <= walk.bursts(); burst++) {
            long cursor = fromStart;
            long move = walk.first();
            long place = toStart;
            fromStart ^= walk.steps()[numberOfTrailingZeros(burst)];
            toStart ^= other.steps()[numberOfTrailingZeros(burst)];
            long shift = other.first();
            for (int i = walk.burstLength(); i > 0; i--) {
                long source = (from & ADDRESS) + (cursor >>> SHIFT);
                long target = (to & ADDRESS) + (place >>> SHIFT);
                fromMemorySegment(S, ALL, source, ORDER).intoMemorySegment(ALL, target, ORDER);
                fromMemorySegment(S, ALL, source + V, ORDER).intoMemorySegment(ALL, target + V, ORDER);
                cursor ^= move;
                move ^= walk.toggle();
                place ^= shift;
                shift ^= other.toggle();
            }
        }
    }

    // The lanes that move share one vector, so that one shuffle serves two cells.
    @Override
    public void swapLanes(long from, long fromStart, long to, long toStart, Transfer transfer) {
        if (TWO_LANES) {
            swapOnlyLane(from, fromStart, to, toStart, transfer);
            return;
        }
        long fromX = transfer.fromRows()[1] & ADDRESS;
        long fromY = transfer.fromRows()[2] & ADDRESS;
        long toX = transfer.toRows()[1] & ADDRESS;
        long toY = transfer.toRows()[2] & ADDRESS;
        var partnerX = LanesF64.partners(transfer.firstLane());
        var partnerY = LanesF64.partners(transfer.secondLane());
        var upperX = VectorMask.fromArray(S, LanesF64.upper(), LanesF64.upperRow(transfer.firstLane()));
        var upperY = VectorMask.fromArray(S, LanesF64.upper(), LanesF64.upperRow(transfer.secondLane()));
        Walk walk = transfer.from();
        Walk other = transfer.to();
        for (int burst = 1; burst <= walk.bursts(); burst++) {
            long cursor = fromStart;
            long move = walk.first();
            long place = toStart;
            fromStart ^= walk.steps()[numberOfTrailingZeros(burst)];
            toStart ^= other.steps()[numberOfTrailingZeros(burst)];
            long shift = other.first();
            for (int i = walk.burstLength(); i > 0; i--) {
                long a0 = (from & ADDRESS) + (cursor >>> SHIFT);
                long a1 = (from & ADDRESS) + ((cursor >>> SHIFT) ^ fromX);
                long a2 = (from & ADDRESS) + ((cursor >>> SHIFT) ^ fromY);
                long a3 = (from & ADDRESS) + ((cursor >>> SHIFT) ^ fromX ^ fromY);
                long b0 = (to & ADDRESS) + (place >>> SHIFT);
                long b1 = (to & ADDRESS) + ((place >>> SHIFT) ^ toX);
                long b2 = (to & ADDRESS) + ((place >>> SHIFT) ^ toY);
                long b3 = (to & ADDRESS) + ((place >>> SHIFT) ^ toX ^ toY);
                for (int part = 0; part < 2; part++) {
                    var v0 = fromMemorySegment(S, ALL, a0 + V * part, ORDER);
                    var v1 = fromMemorySegment(S, ALL, a1 + V * part, ORDER);
                    var v2 = fromMemorySegment(S, ALL, a2 + V * part, ORDER);
                    var v3 = fromMemorySegment(S, ALL, a3 + V * part, ORDER);
                    var low = v1.blend(v0, upperX).rearrange(partnerX);
                    var high = v3.blend(v2, upperX).rearrange(partnerX);
                    v0 = v0.blend(low, upperX);
                    v1 = low.blend(v1, upperX);
                    v2 = v2.blend(high, upperX);
                    v3 = high.blend(v3, upperX);
                    low = v2.blend(v0, upperY).rearrange(partnerY);
                    high = v3.blend(v1, upperY).rearrange(partnerY);
                    v0.blend(low, upperY).intoMemorySegment(ALL, b0 + V * part, ORDER);
                    v1.blend(high, upperY).intoMemorySegment(ALL, b1 + V * part, ORDER);
                    low.blend(v2, upperY).intoMemorySegment(ALL, b2 + V * part, ORDER);
                    high.blend(v3, upperY).intoMemorySegment(ALL, b3 + V * part, ORDER);
                }
                cursor ^= move;
                move ^= walk.toggle();
                place ^= shift;
                shift ^= other.toggle();
            }
        }
    }

    /** With two lanes there is one lane bit, and numbers move singly. */
    private static void swapOnlyLane(long from, long fromStart, long to, long toStart, Transfer transfer) {
        long[] fromRows = transfer.fromRows();
        long[] toRows = transfer.toRows();
        Walk walk = transfer.from();
        Walk other = transfer.to();
        for (int burst = 1; burst <= walk.bursts(); fromStart ^= walk.step(burst), toStart ^= other.step(burst++)) {
            for (int i = 0; i < walk.burstLength(); i++) {
                long at = (fromStart ^ walk.within(i)) >>> SHIFT;
                long place = (toStart ^ other.within(i)) >>> SHIFT;
                for (int row = 0; row < 4; row += 2) {
                    transpose(
                            from + (at ^ fromRows[row]),
                            from + (at ^ fromRows[row + 1]),
                            to + (place ^ toRows[row]),
                            to + (place ^ toRows[row + 1]));
                }
            }
        }
    }

    private static void transpose(long fromLow, long fromHigh, long toLow, long toHigh) {
        for (long part = 0; part <= V; part += V) {
            double first = ALL.get(NUMBER, (fromLow + part) & ADDRESS);
            double second = ALL.get(NUMBER, (fromLow + part + N) & ADDRESS);
            double third = ALL.get(NUMBER, (fromHigh + part) & ADDRESS);
            double fourth = ALL.get(NUMBER, (fromHigh + part + N) & ADDRESS);
            ALL.set(NUMBER, (toLow + part) & ADDRESS, first);
            ALL.set(NUMBER, (toLow + part + N) & ADDRESS, third);
            ALL.set(NUMBER, (toHigh + part) & ADDRESS, second);
            ALL.set(NUMBER, (toHigh + part + N) & ADDRESS, fourth);
        }
    }

    @Override
    public void swapCells(long data, Walk walk, long start, long partner) {
        long base = data & ADDRESS;
        long x = partner & ADDRESS;
        long[] steps = walk.steps();
        for (int burst = 1; burst <= walk.bursts(); start ^= steps[numberOfTrailingZeros(burst++)]) {
            long cursor = start;
            long move = walk.first();
            for (int i = walk.burstLength(); i > 0; i--, cursor ^= move, move ^= walk.toggle()) {
                long a0 = base + (cursor >>> SHIFT);
                long a1 = base + ((cursor >>> SHIFT) ^ x);
                var re = fromMemorySegment(S, ALL, a0, ORDER);
                var im = fromMemorySegment(S, ALL, a0 + V, ORDER);
                fromMemorySegment(S, ALL, a1, ORDER).intoMemorySegment(ALL, a0, ORDER);
                fromMemorySegment(S, ALL, a1 + V, ORDER).intoMemorySegment(ALL, a0 + V, ORDER);
                re.intoMemorySegment(ALL, a1, ORDER);
                im.intoMemorySegment(ALL, a1 + V, ORDER);
            }
        }
    }

    @Override
    public void gather(long data, long offset, long[] rows, long column) {
        for (int row = 0; row < rows.length; row++) {
            long source = (data + (offset ^ rows[row])) & ADDRESS;
            long target = (column + 2 * V * row) & ADDRESS;
            fromMemorySegment(S, ALL, source, ORDER).intoMemorySegment(ALL, target, ORDER);
            fromMemorySegment(S, ALL, source + V, ORDER).intoMemorySegment(ALL, target + V, ORDER);
        }
    }
}
