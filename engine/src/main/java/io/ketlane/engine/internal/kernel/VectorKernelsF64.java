package io.ketlane.engine.internal.kernel;

import static io.ketlane.engine.internal.kernel.Walk.SHIFT;
import static io.ketlane.engine.internal.kernel.Walk.TABLE;
import static io.ketlane.engine.internal.machine.Memory.ADDRESS;
import static io.ketlane.engine.internal.machine.Memory.ALL;
import static io.ketlane.engine.internal.machine.Memory.ORDER;
import static java.lang.Integer.numberOfTrailingZeros;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromMemorySegment;

import io.ketlane.engine.internal.machine.VectorWidth;
import java.lang.foreign.ValueLayout;
import java.util.List;
import java.util.stream.IntStream;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/**
 * The SIMD kernels. The build derives the other precision from this source by renaming types.
 *
 * <p>Each loop is written out flat, because a vector passed to a method that C2 declines to inline is boxed.
 */
final class VectorKernelsF64 implements Kernels {
    private static final VectorSpecies<Double> S = VectorWidth.SHAPE.withLanes(double.class);
    private static final ValueLayout.OfDouble NUMBER = ValueLayout.JAVA_DOUBLE_UNALIGNED;
    private static final long N = Double.BYTES;
    private static final long V = S.vectorByteSize();
    private static final int LANE_BITS = numberOfTrailingZeros(S.length());

    /** Entry b takes each lane to its partner across lane bit b. */
    private static final List<VectorShuffle<Double>> PARTNERS = IntStream.range(0, LANE_BITS)
            .mapToObj(bit -> VectorShuffle.fromOp(S, lane -> lane ^ (1 << bit)))
            .toList();
    /** On x86, C2 has no shuffle of two lanes, and would box. So two lanes are exchanged as four ints. */
    private static final boolean TWO_LANES = S.length() == 2;

    private static final VectorShuffle<Integer> HALVES = VectorShuffle.fromValues(IntVector.SPECIES_128, 2, 3, 0, 1);

    /** Row b tells which lanes have lane bit b set. */
    private static final boolean[] UPPER = new boolean[LANE_BITS * S.length()];

    static {
        for (int i = 0; i < UPPER.length; i++) {
            UPPER[i] = ((i % S.length()) >> (i / S.length()) & 1) == 1;
        }
    }

    @Override
    public int laneBits() {
        return LANE_BITS;
    }

    @Override
    public int numberBits() {
        return numberOfTrailingZeros(Double.BYTES);
    }

    @Override
    public void phase(long data, long table, Walk walk, long start) {
        long base = data & ADDRESS;
        long entries = table & ADDRESS;
        long[] steps = walk.steps();
        long cursor = start;
        for (int i = 1, visits = walk.visits(); i <= visits; cursor ^= steps[numberOfTrailingZeros(i++)]) {
            long a = base + (cursor >>> SHIFT);
            long entry = entries + (cursor & TABLE);
            var re = fromMemorySegment(S, ALL, a, ORDER);
            var im = fromMemorySegment(S, ALL, a + V, ORDER);
            var cos = fromMemorySegment(S, ALL, entry, ORDER);
            var sin = fromMemorySegment(S, ALL, entry + V, ORDER);
            re.mul(cos).sub(im.mul(sin)).intoMemorySegment(ALL, a, ORDER);
            re.fma(sin, im.mul(cos)).intoMemorySegment(ALL, a + V, ORDER);
        }
    }

    // Two qubits fill AVX2's 16 registers; a third spills, and measures no faster per gate.
    @Override
    public void rotatePair(long data, long table, Walk walk, long start, long first, long second, long tangents) {
        long base = data & ADDRESS;
        long entries = table & ADDRESS;
        long x = first & ADDRESS;
        long y = second & ADDRESS;
        var tx = broadcast(S, ALL.get(NUMBER, tangents));
        var ty = broadcast(S, ALL.get(NUMBER, tangents + N));
        var nx = tx.neg();
        var ny = ty.neg();
        long[] steps = walk.steps();
        long cursor = start;
        for (int i = 1, visits = walk.visits(); i <= visits; cursor ^= steps[numberOfTrailingZeros(i++)]) {
            long at = cursor >>> SHIFT;
            long a0 = base + at;
            long a1 = base + (at ^ x);
            long a2 = base + (at ^ y);
            long a3 = base + (at ^ x ^ y);
            long entry = entries + (cursor & TABLE);
            var re = fromMemorySegment(S, ALL, a0, ORDER);
            var im = fromMemorySegment(S, ALL, a0 + V, ORDER);
            var cos = fromMemorySegment(S, ALL, entry, ORDER);
            var sin = fromMemorySegment(S, ALL, entry + V, ORDER);
            var r0 = re.mul(cos).sub(im.mul(sin));
            var i0 = re.fma(sin, im.mul(cos));
            re = fromMemorySegment(S, ALL, a1, ORDER);
            im = fromMemorySegment(S, ALL, a1 + V, ORDER);
            cos = fromMemorySegment(S, ALL, entry + 2 * V, ORDER);
            sin = fromMemorySegment(S, ALL, entry + 3 * V, ORDER);
            var r1 = re.mul(cos).sub(im.mul(sin));
            var i1 = re.fma(sin, im.mul(cos));
            var rr0 = r1.fma(nx, r0);
            var rr1 = r0.fma(tx, r1);
            var ii0 = i1.fma(nx, i0);
            var ii1 = i0.fma(tx, i1);
            re = fromMemorySegment(S, ALL, a2, ORDER);
            im = fromMemorySegment(S, ALL, a2 + V, ORDER);
            cos = fromMemorySegment(S, ALL, entry + 4 * V, ORDER);
            sin = fromMemorySegment(S, ALL, entry + 5 * V, ORDER);
            var r2 = re.mul(cos).sub(im.mul(sin));
            var i2 = re.fma(sin, im.mul(cos));
            re = fromMemorySegment(S, ALL, a3, ORDER);
            im = fromMemorySegment(S, ALL, a3 + V, ORDER);
            cos = fromMemorySegment(S, ALL, entry + 6 * V, ORDER);
            sin = fromMemorySegment(S, ALL, entry + 7 * V, ORDER);
            var r3 = re.mul(cos).sub(im.mul(sin));
            var i3 = re.fma(sin, im.mul(cos));
            var rr2 = r3.fma(nx, r2);
            var rr3 = r2.fma(tx, r3);
            var ii2 = i3.fma(nx, i2);
            var ii3 = i2.fma(tx, i3);
            rr2.fma(ny, rr0).intoMemorySegment(ALL, a0, ORDER);
            ii2.fma(ny, ii0).intoMemorySegment(ALL, a0 + V, ORDER);
            rr0.fma(ty, rr2).intoMemorySegment(ALL, a2, ORDER);
            ii0.fma(ty, ii2).intoMemorySegment(ALL, a2 + V, ORDER);
            rr3.fma(ny, rr1).intoMemorySegment(ALL, a1, ORDER);
            ii3.fma(ny, ii1).intoMemorySegment(ALL, a1 + V, ORDER);
            rr1.fma(ty, rr3).intoMemorySegment(ALL, a3, ORDER);
            ii1.fma(ty, ii3).intoMemorySegment(ALL, a3 + V, ORDER);
        }
    }

    @Override
    public void matrix2(long data, long table, Walk walk, long start, long target) {
        long base = data & ADDRESS;
        long entries = table & ADDRESS;
        long x = target & ADDRESS;
        long[] steps = walk.steps();
        long cursor = start;
        for (int i = 1, visits = walk.visits(); i <= visits; cursor ^= steps[numberOfTrailingZeros(i++)]) {
            long at = cursor >>> SHIFT;
            long a0 = base + at;
            long a1 = base + (at ^ x);
            long entry = entries + (cursor & TABLE);
            var r0 = fromMemorySegment(S, ALL, a0, ORDER);
            var i0 = fromMemorySegment(S, ALL, a0 + V, ORDER);
            var r1 = fromMemorySegment(S, ALL, a1, ORDER);
            var i1 = fromMemorySegment(S, ALL, a1 + V, ORDER);
            var ar = fromMemorySegment(S, ALL, entry, ORDER);
            var ai = fromMemorySegment(S, ALL, entry + V, ORDER);
            var br = fromMemorySegment(S, ALL, entry + 2 * V, ORDER);
            var bi = fromMemorySegment(S, ALL, entry + 3 * V, ORDER);
            r0.fma(ar, r1.mul(br)).sub(i0.fma(ai, i1.mul(bi))).intoMemorySegment(ALL, a0, ORDER);
            r0.fma(ai, i0.fma(ar, r1.fma(bi, i1.mul(br)))).intoMemorySegment(ALL, a0 + V, ORDER);
            var cr = fromMemorySegment(S, ALL, entry + 4 * V, ORDER);
            var ci = fromMemorySegment(S, ALL, entry + 5 * V, ORDER);
            var dr = fromMemorySegment(S, ALL, entry + 6 * V, ORDER);
            var di = fromMemorySegment(S, ALL, entry + 7 * V, ORDER);
            r0.fma(cr, r1.mul(dr)).sub(i0.fma(ci, i1.mul(di))).intoMemorySegment(ALL, a1, ORDER);
            r0.fma(ci, i0.fma(cr, r1.fma(di, i1.mul(dr)))).intoMemorySegment(ALL, a1 + V, ORDER);
        }
    }

    @Override
    public void uniformMatrix2(long data, long table, Walk walk, long start, long target) {
        long base = data & ADDRESS;
        long entry = (table & ADDRESS) + (start & TABLE);
        long x = target & ADDRESS;
        var ar = fromMemorySegment(S, ALL, entry, ORDER);
        var ai = fromMemorySegment(S, ALL, entry + V, ORDER);
        var br = fromMemorySegment(S, ALL, entry + 2 * V, ORDER);
        var bi = fromMemorySegment(S, ALL, entry + 3 * V, ORDER);
        var cr = fromMemorySegment(S, ALL, entry + 4 * V, ORDER);
        var ci = fromMemorySegment(S, ALL, entry + 5 * V, ORDER);
        var dr = fromMemorySegment(S, ALL, entry + 6 * V, ORDER);
        var di = fromMemorySegment(S, ALL, entry + 7 * V, ORDER);
        long[] steps = walk.steps();
        long cursor = start;
        for (int i = 1, visits = walk.visits(); i <= visits; cursor ^= steps[numberOfTrailingZeros(i++)]) {
            long a0 = base + (cursor >>> SHIFT);
            long a1 = base + ((cursor >>> SHIFT) ^ x);
            var r0 = fromMemorySegment(S, ALL, a0, ORDER);
            var i0 = fromMemorySegment(S, ALL, a0 + V, ORDER);
            var r1 = fromMemorySegment(S, ALL, a1, ORDER);
            var i1 = fromMemorySegment(S, ALL, a1 + V, ORDER);
            r0.fma(ar, r1.mul(br)).sub(i0.fma(ai, i1.mul(bi))).intoMemorySegment(ALL, a0, ORDER);
            r0.fma(ai, i0.fma(ar, r1.fma(bi, i1.mul(br)))).intoMemorySegment(ALL, a0 + V, ORDER);
            r0.fma(cr, r1.mul(dr)).sub(i0.fma(ci, i1.mul(di))).intoMemorySegment(ALL, a1, ORDER);
            r0.fma(ci, i0.fma(cr, r1.fma(di, i1.mul(dr)))).intoMemorySegment(ALL, a1 + V, ORDER);
        }
    }

    @Override
    public void matrixInLanes(long data, long table, Walk walk, long start, int laneBit) {
        long base = data & ADDRESS;
        long entries = table & ADDRESS;
        var partner = PARTNERS.get(laneBit);
        long[] steps = walk.steps();
        long cursor = start;
        for (int i = 1, visits = walk.visits(); i <= visits; cursor ^= steps[numberOfTrailingZeros(i++)]) {
            long a = base + (cursor >>> SHIFT);
            long entry = entries + (cursor & TABLE);
            var r0 = fromMemorySegment(S, ALL, a, ORDER);
            var i0 = fromMemorySegment(S, ALL, a + V, ORDER);
            var r1 = TWO_LANES ? exchanged(r0) : r0.rearrange(partner);
            var i1 = TWO_LANES ? exchanged(i0) : i0.rearrange(partner);
            var ar = fromMemorySegment(S, ALL, entry, ORDER);
            var ai = fromMemorySegment(S, ALL, entry + V, ORDER);
            var br = fromMemorySegment(S, ALL, entry + 2 * V, ORDER);
            var bi = fromMemorySegment(S, ALL, entry + 3 * V, ORDER);
            r1.fma(br, r0.mul(ar)).sub(i1.fma(bi, i0.mul(ai))).intoMemorySegment(ALL, a, ORDER);
            i1.fma(br, r1.fma(bi, r0.fma(ai, i0.mul(ar)))).intoMemorySegment(ALL, a + V, ORDER);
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

    // Four rows at a time give eight independent FMA chains, enough to hide their latency.
    @Override
    public void multiply(long matrix, long column, int depth, long out, long offset, long[] rows) {
        long m = matrix;
        for (int row = 0; row < rows.length; row += 4) {
            var r0 = DoubleVector.zero(S);
            var i0 = DoubleVector.zero(S);
            var r1 = DoubleVector.zero(S);
            var i1 = DoubleVector.zero(S);
            var r2 = DoubleVector.zero(S);
            var i2 = DoubleVector.zero(S);
            var r3 = DoubleVector.zero(S);
            var i3 = DoubleVector.zero(S);
            for (int k = 0; k < depth; k++, m += 8 * N) {
                long cell = (column + 2 * V * k) & ADDRESS;
                long entry = m & ADDRESS;
                var re = fromMemorySegment(S, ALL, cell, ORDER);
                var im = fromMemorySegment(S, ALL, cell + V, ORDER);
                var negated = im.neg();
                var mr = broadcast(S, ALL.get(NUMBER, entry));
                var mi = broadcast(S, ALL.get(NUMBER, entry + N));
                r0 = mi.fma(negated, mr.fma(re, r0));
                i0 = mi.fma(re, mr.fma(im, i0));
                mr = broadcast(S, ALL.get(NUMBER, entry + 2 * N));
                mi = broadcast(S, ALL.get(NUMBER, entry + 3 * N));
                r1 = mi.fma(negated, mr.fma(re, r1));
                i1 = mi.fma(re, mr.fma(im, i1));
                mr = broadcast(S, ALL.get(NUMBER, entry + 4 * N));
                mi = broadcast(S, ALL.get(NUMBER, entry + 5 * N));
                r2 = mi.fma(negated, mr.fma(re, r2));
                i2 = mi.fma(re, mr.fma(im, i2));
                mr = broadcast(S, ALL.get(NUMBER, entry + 6 * N));
                mi = broadcast(S, ALL.get(NUMBER, entry + 7 * N));
                r3 = mi.fma(negated, mr.fma(re, r3));
                i3 = mi.fma(re, mr.fma(im, i3));
            }
            long a0 = (out + (offset ^ rows[row])) & ADDRESS;
            r0.intoMemorySegment(ALL, a0, ORDER);
            i0.intoMemorySegment(ALL, a0 + V, ORDER);
            long a1 = (out + (offset ^ rows[row + 1])) & ADDRESS;
            r1.intoMemorySegment(ALL, a1, ORDER);
            i1.intoMemorySegment(ALL, a1 + V, ORDER);
            long a2 = (out + (offset ^ rows[row + 2])) & ADDRESS;
            r2.intoMemorySegment(ALL, a2, ORDER);
            i2.intoMemorySegment(ALL, a2 + V, ORDER);
            long a3 = (out + (offset ^ rows[row + 3])) & ADDRESS;
            r3.intoMemorySegment(ALL, a3, ORDER);
            i3.intoMemorySegment(ALL, a3 + V, ORDER);
        }
    }

    @Override
    public void matrix4(long data, long matrix, Walk walk, long start, long first, long second) {
        long base = data & ADDRESS;
        long x = first & ADDRESS;
        long y = second & ADDRESS;
        long[] steps = walk.steps();
        long cursor = start;
        for (int i = 1, visits = walk.visits(); i <= visits; cursor ^= steps[numberOfTrailingZeros(i++)]) {
            long at = cursor >>> SHIFT;
            var r0 = DoubleVector.zero(S);
            var i0 = DoubleVector.zero(S);
            var r1 = DoubleVector.zero(S);
            var i1 = DoubleVector.zero(S);
            var r2 = DoubleVector.zero(S);
            var i2 = DoubleVector.zero(S);
            var r3 = DoubleVector.zero(S);
            var i3 = DoubleVector.zero(S);
            for (int k = 0; k < 4; k++) {
                long cell = (base + (at ^ (x & -(k & 1)) ^ (y & -(k >> 1)))) & ADDRESS;
                long entry = (matrix + 8 * N * k) & ADDRESS;
                var re = fromMemorySegment(S, ALL, cell, ORDER);
                var im = fromMemorySegment(S, ALL, cell + V, ORDER);
                var negated = im.neg();
                var mr = broadcast(S, ALL.get(NUMBER, entry));
                var mi = broadcast(S, ALL.get(NUMBER, entry + N));
                r0 = mi.fma(negated, mr.fma(re, r0));
                i0 = mi.fma(re, mr.fma(im, i0));
                mr = broadcast(S, ALL.get(NUMBER, entry + 2 * N));
                mi = broadcast(S, ALL.get(NUMBER, entry + 3 * N));
                r1 = mi.fma(negated, mr.fma(re, r1));
                i1 = mi.fma(re, mr.fma(im, i1));
                mr = broadcast(S, ALL.get(NUMBER, entry + 4 * N));
                mi = broadcast(S, ALL.get(NUMBER, entry + 5 * N));
                r2 = mi.fma(negated, mr.fma(re, r2));
                i2 = mi.fma(re, mr.fma(im, i2));
                mr = broadcast(S, ALL.get(NUMBER, entry + 6 * N));
                mi = broadcast(S, ALL.get(NUMBER, entry + 7 * N));
                r3 = mi.fma(negated, mr.fma(re, r3));
                i3 = mi.fma(re, mr.fma(im, i3));
            }
            long a0 = base + at;
            long a1 = base + (at ^ x);
            long a2 = base + (at ^ y);
            long a3 = base + (at ^ x ^ y);
            r0.intoMemorySegment(ALL, a0, ORDER);
            i0.intoMemorySegment(ALL, a0 + V, ORDER);
            r1.intoMemorySegment(ALL, a1, ORDER);
            i1.intoMemorySegment(ALL, a1 + V, ORDER);
            r2.intoMemorySegment(ALL, a2, ORDER);
            i2.intoMemorySegment(ALL, a2 + V, ORDER);
            r3.intoMemorySegment(ALL, a3, ORDER);
            i3.intoMemorySegment(ALL, a3 + V, ORDER);
        }
    }

    @Override
    public void swapLane(long data, Walk walk, long start, long target, int laneBit) {
        if (TWO_LANES) {
            swapOnlyLane(data, walk, start, target);
            return;
        }
        long base = data & ADDRESS;
        long x = target & ADDRESS;
        var partner = PARTNERS.get(laneBit);
        var upper = VectorMask.fromArray(S, UPPER, laneBit * S.length());
        long[] steps = walk.steps();
        long cursor = start;
        for (int i = 1, visits = walk.visits(); i <= visits; cursor ^= steps[numberOfTrailingZeros(i++)]) {
            long at = cursor >>> SHIFT;
            long a0 = base + at;
            long a1 = base + (at ^ x);
            var r0 = fromMemorySegment(S, ALL, a0, ORDER);
            var r1 = fromMemorySegment(S, ALL, a1, ORDER);
            var i0 = fromMemorySegment(S, ALL, a0 + V, ORDER);
            var i1 = fromMemorySegment(S, ALL, a1 + V, ORDER);
            // The lanes that move share one vector, so that one shuffle serves two cells.
            var rMoved = r1.blend(r0, upper).rearrange(partner);
            r0.blend(rMoved, upper).intoMemorySegment(ALL, a0, ORDER);
            rMoved.blend(r1, upper).intoMemorySegment(ALL, a1, ORDER);
            var iMoved = i1.blend(i0, upper).rearrange(partner);
            i0.blend(iMoved, upper).intoMemorySegment(ALL, a0 + V, ORDER);
            iMoved.blend(i1, upper).intoMemorySegment(ALL, a1 + V, ORDER);
        }
    }

    /** Two lanes have no blend either, and only one number of each vector moves. */
    private static void swapOnlyLane(long data, Walk walk, long start, long target) {
        long[] steps = walk.steps();
        long cursor = start;
        for (int i = 1, visits = walk.visits(); i <= visits; cursor ^= steps[numberOfTrailingZeros(i++)]) {
            for (long part = data; part <= data + V; part += V) {
                long upper = (part + (cursor >>> SHIFT) + N) & ADDRESS;
                long lower = (part + ((cursor >>> SHIFT) ^ target)) & ADDRESS;
                double moved = ALL.get(NUMBER, upper);
                ALL.set(NUMBER, upper, ALL.get(NUMBER, lower));
                ALL.set(NUMBER, lower, moved);
            }
        }
    }

    @Override
    public void copy(long from, Walk fromWalk, long fromStart, long to, Walk toWalk) {
        long[] fromSteps = fromWalk.steps();
        long[] toSteps = toWalk.steps();
        long fromCursor = fromStart;
        long toCursor = 0;
        for (int i = 1, visits = toWalk.visits(); i <= visits; i++) {
            long source = (from & ADDRESS) + (fromCursor >>> SHIFT);
            long target = (to & ADDRESS) + (toCursor >>> SHIFT);
            fromMemorySegment(S, ALL, source, ORDER).intoMemorySegment(ALL, target, ORDER);
            fromMemorySegment(S, ALL, source + V, ORDER).intoMemorySegment(ALL, target + V, ORDER);
            fromCursor ^= fromSteps[numberOfTrailingZeros(i)];
            toCursor ^= toSteps[numberOfTrailingZeros(i)];
        }
    }

    private static DoubleVector exchanged(DoubleVector pair) {
        return pair.reinterpretAsInts().rearrange(HALVES).reinterpretAsDoubles();
    }
}
