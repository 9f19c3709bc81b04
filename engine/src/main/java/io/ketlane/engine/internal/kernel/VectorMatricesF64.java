package io.ketlane.engine.internal.kernel;

import static io.ketlane.engine.internal.kernel.LanesF64.N;
import static io.ketlane.engine.internal.kernel.LanesF64.NUMBER;
import static io.ketlane.engine.internal.kernel.LanesF64.S;
import static io.ketlane.engine.internal.kernel.LanesF64.TWO_LANES;
import static io.ketlane.engine.internal.kernel.LanesF64.V;
import static io.ketlane.engine.internal.kernel.Walk.SHIFT;
import static io.ketlane.engine.internal.kernel.Walk.TABLE;
import static io.ketlane.engine.internal.machine.Memory.ADDRESS;
import static io.ketlane.engine.internal.machine.Memory.ALL;
import static io.ketlane.engine.internal.machine.Memory.ORDER;
import static java.lang.Integer.numberOfTrailingZeros;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromMemorySegment;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorShuffle;

/** Products with matrices in SIMD. */
final class VectorMatricesF64 implements MatrixKernels {
    @Override
    public void matrix2(long data, long table, Walk walk, long start, long target) {
        long base = data & ADDRESS;
        long x = target & ADDRESS;
        long[] steps = walk.steps();
        for (int burst = 1; burst <= walk.bursts(); start ^= steps[numberOfTrailingZeros(burst++)]) {
            long entry = (table & ADDRESS) + (start & TABLE);
            var ar = fromMemorySegment(S, ALL, entry, ORDER);
            var ai = fromMemorySegment(S, ALL, entry + V, ORDER);
            var br = fromMemorySegment(S, ALL, entry + 2 * V, ORDER);
            var bi = fromMemorySegment(S, ALL, entry + 3 * V, ORDER);
            var cr = fromMemorySegment(S, ALL, entry + 4 * V, ORDER);
            var ci = fromMemorySegment(S, ALL, entry + 5 * V, ORDER);
            var dr = fromMemorySegment(S, ALL, entry + 6 * V, ORDER);
            var di = fromMemorySegment(S, ALL, entry + 7 * V, ORDER);
            long cursor = start;
            long move = walk.first();
            for (int i = walk.burstLength(); i > 0; i--, cursor ^= move, move ^= walk.toggle()) {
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
    }

    @Override
    public void matrixInLanes(long data, long table, Walk walk, long start, int laneBit) {
        long base = data & ADDRESS;
        var partner = LanesF64.partners(laneBit);
        long[] steps = walk.steps();
        for (int burst = 1; burst <= walk.bursts(); start ^= steps[numberOfTrailingZeros(burst++)]) {
            long entry = (table & ADDRESS) + (start & TABLE);
            var ar = fromMemorySegment(S, ALL, entry, ORDER);
            var ai = fromMemorySegment(S, ALL, entry + V, ORDER);
            var br = fromMemorySegment(S, ALL, entry + 2 * V, ORDER);
            var bi = fromMemorySegment(S, ALL, entry + 3 * V, ORDER);
            long cursor = start;
            long move = walk.first();
            for (int i = walk.burstLength(); i > 0; i--, cursor ^= move, move ^= walk.toggle()) {
                long a = base + (cursor >>> SHIFT);
                var r0 = fromMemorySegment(S, ALL, a, ORDER);
                var i0 = fromMemorySegment(S, ALL, a + V, ORDER);
                var r1 = TWO_LANES ? exchanged(r0) : r0.rearrange(partner);
                var i1 = TWO_LANES ? exchanged(i0) : i0.rearrange(partner);
                r1.fma(br, r0.mul(ar)).sub(i1.fma(bi, i0.mul(ai))).intoMemorySegment(ALL, a, ORDER);
                i1.fma(br, r1.fma(bi, r0.fma(ai, i0.mul(ar)))).intoMemorySegment(ALL, a + V, ORDER);
            }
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
        for (int burst = 1; burst <= walk.bursts(); start ^= steps[numberOfTrailingZeros(burst++)]) {
            long cursor = start;
            long move = walk.first();
            for (int i = walk.burstLength(); i > 0; i--, cursor ^= move, move ^= walk.toggle()) {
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
    }

    // The eight cells take 16 registers. Four sums for a row hide the FMA's latency, and need no negation.
    @Override
    public void matrix8(long data, long matrix, Walk walk, long start, long[] rows) {
        long base = data & ADDRESS;
        long x = rows[1] & ADDRESS;
        long y = rows[2] & ADDRESS;
        long z = rows[4] & ADDRESS;
        long[] steps = walk.steps();
        for (int burst = 1; burst <= walk.bursts(); start ^= steps[numberOfTrailingZeros(burst++)]) {
            for (int i = 0; i < walk.burstLength(); i++) {
                long at = (start ^ walk.within(i)) >>> SHIFT;
                var r0 = fromMemorySegment(S, ALL, base + at, ORDER);
                var i0 = fromMemorySegment(S, ALL, base + at + V, ORDER);
                var r1 = fromMemorySegment(S, ALL, base + (at ^ x), ORDER);
                var i1 = fromMemorySegment(S, ALL, base + (at ^ x) + V, ORDER);
                var r2 = fromMemorySegment(S, ALL, base + (at ^ y), ORDER);
                var i2 = fromMemorySegment(S, ALL, base + (at ^ y) + V, ORDER);
                var r3 = fromMemorySegment(S, ALL, base + (at ^ x ^ y), ORDER);
                var i3 = fromMemorySegment(S, ALL, base + (at ^ x ^ y) + V, ORDER);
                var r4 = fromMemorySegment(S, ALL, base + (at ^ z), ORDER);
                var i4 = fromMemorySegment(S, ALL, base + (at ^ z) + V, ORDER);
                var r5 = fromMemorySegment(S, ALL, base + (at ^ x ^ z), ORDER);
                var i5 = fromMemorySegment(S, ALL, base + (at ^ x ^ z) + V, ORDER);
                var r6 = fromMemorySegment(S, ALL, base + (at ^ y ^ z), ORDER);
                var i6 = fromMemorySegment(S, ALL, base + (at ^ y ^ z) + V, ORDER);
                var r7 = fromMemorySegment(S, ALL, base + (at ^ x ^ y ^ z), ORDER);
                var i7 = fromMemorySegment(S, ALL, base + (at ^ x ^ y ^ z) + V, ORDER);
                for (int row = 0; row < 8; row++) {
                    long entry = (matrix + 2 * N * (8 * (row & 4) + (row & 3))) & ADDRESS;
                    var mr = broadcast(S, ALL.get(NUMBER, entry));
                    var mi = broadcast(S, ALL.get(NUMBER, entry + N));
                    var rr = mr.mul(r0);
                    var ri = mr.mul(i0);
                    var ir = mi.mul(r0);
                    var ii = mi.mul(i0);
                    mr = broadcast(S, ALL.get(NUMBER, entry + 8 * N));
                    mi = broadcast(S, ALL.get(NUMBER, entry + 9 * N));
                    rr = mr.fma(r1, rr);
                    ri = mr.fma(i1, ri);
                    ir = mi.fma(r1, ir);
                    ii = mi.fma(i1, ii);
                    mr = broadcast(S, ALL.get(NUMBER, entry + 16 * N));
                    mi = broadcast(S, ALL.get(NUMBER, entry + 17 * N));
                    rr = mr.fma(r2, rr);
                    ri = mr.fma(i2, ri);
                    ir = mi.fma(r2, ir);
                    ii = mi.fma(i2, ii);
                    mr = broadcast(S, ALL.get(NUMBER, entry + 24 * N));
                    mi = broadcast(S, ALL.get(NUMBER, entry + 25 * N));
                    rr = mr.fma(r3, rr);
                    ri = mr.fma(i3, ri);
                    ir = mi.fma(r3, ir);
                    ii = mi.fma(i3, ii);
                    mr = broadcast(S, ALL.get(NUMBER, entry + 32 * N));
                    mi = broadcast(S, ALL.get(NUMBER, entry + 33 * N));
                    rr = mr.fma(r4, rr);
                    ri = mr.fma(i4, ri);
                    ir = mi.fma(r4, ir);
                    ii = mi.fma(i4, ii);
                    mr = broadcast(S, ALL.get(NUMBER, entry + 40 * N));
                    mi = broadcast(S, ALL.get(NUMBER, entry + 41 * N));
                    rr = mr.fma(r5, rr);
                    ri = mr.fma(i5, ri);
                    ir = mi.fma(r5, ir);
                    ii = mi.fma(i5, ii);
                    mr = broadcast(S, ALL.get(NUMBER, entry + 48 * N));
                    mi = broadcast(S, ALL.get(NUMBER, entry + 49 * N));
                    rr = mr.fma(r6, rr);
                    ri = mr.fma(i6, ri);
                    ir = mi.fma(r6, ir);
                    ii = mi.fma(i6, ii);
                    mr = broadcast(S, ALL.get(NUMBER, entry + 56 * N));
                    mi = broadcast(S, ALL.get(NUMBER, entry + 57 * N));
                    rr = mr.fma(r7, rr);
                    ri = mr.fma(i7, ri);
                    ir = mi.fma(r7, ir);
                    ii = mi.fma(i7, ii);
                    long out = base + (at ^ (x & -(row & 1)) ^ (y & -(row >> 1 & 1)) ^ (z & -(row >> 2)));
                    rr.sub(ii).intoMemorySegment(ALL, out & ADDRESS, ORDER);
                    ri.add(ir).intoMemorySegment(ALL, (out & ADDRESS) + V, ORDER);
                }
            }
        }
    }

    private static DoubleVector exchanged(DoubleVector pair) {
        return pair.reinterpretAsInts().rearrange(Halves.EXCHANGE).reinterpretAsDoubles();
    }

    /** Two lanes are exchanged as four ints. Wider vectors need not load the classes for those. */
    private static final class Halves {
        static final VectorShuffle<Integer> EXCHANGE = VectorShuffle.fromValues(IntVector.SPECIES_128, 2, 3, 0, 1);
    }
}
