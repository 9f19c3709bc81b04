package io.ketlane.engine.internal.kernel;

import static io.ketlane.engine.internal.machine.Memory.ADDRESS;
import static io.ketlane.engine.internal.machine.Memory.ALL;
import static io.ketlane.engine.internal.machine.Memory.ORDER;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromMemorySegment;

import io.ketlane.engine.internal.machine.VectorWidth;
import jdk.incubator.vector.VectorSpecies;

/** The query loops in SIMD. Offsets are masked, so that C2 drops the bounds checks. */
final class VectorQueryKernels implements QueryKernels {
    private static final VectorSpecies<Double> S = VectorWidth.SHAPE.withLanes(double.class);
    private static final long V = S.vectorByteSize();
    /** Changes no real offset, and leaves room to multiply one by four. */
    private static final long OFFSET = (1L << 40) - 1;

    @Override
    public int lanes() {
        return S.length();
    }

    @Override
    public void rotate(
            long pairs,
            long table,
            double sign,
            long from,
            double re,
            double im,
            long to,
            double weight,
            long gap,
            int count) {
        var signs = broadcast(S, sign);
        var res = broadcast(S, re);
        var ims = broadcast(S, im);
        var minusIms = ims.neg();
        var weights = broadcast(S, weight);
        long apart = gap & ADDRESS;
        for (int i = 0, vectors = count / S.length(); i < vectors; i++) {
            long at = (i * V) & OFFSET;
            long pair = (pairs & ADDRESS) + 4 * at;
            long entry = (table & ADDRESS) + 2 * at;
            long source = (from & ADDRESS) + at;
            long target = (to & ADDRESS) + at;
            var addedRe = fromMemorySegment(S, ALL, source, ORDER);
            var addedIm = fromMemorySegment(S, ALL, source + apart, ORDER);
            var r0 = addedIm.fma(minusIms, addedRe.fma(res, fromMemorySegment(S, ALL, pair, ORDER)));
            var i0 = addedRe.fma(ims, addedIm.fma(res, fromMemorySegment(S, ALL, pair + V, ORDER)));
            var r1 = fromMemorySegment(S, ALL, pair + 2 * V, ORDER);
            var i1 = fromMemorySegment(S, ALL, pair + 3 * V, ORDER);
            var cos = fromMemorySegment(S, ALL, entry, ORDER);
            var sin = fromMemorySegment(S, ALL, entry + V, ORDER).mul(signs);
            var firstRe = r0.mul(cos).sub(r1.mul(sin));
            var firstIm = i0.mul(cos).sub(i1.mul(sin));
            firstRe.intoMemorySegment(ALL, pair, ORDER);
            firstIm.intoMemorySegment(ALL, pair + V, ORDER);
            r0.fma(sin, r1.mul(cos)).intoMemorySegment(ALL, pair + 2 * V, ORDER);
            i0.fma(sin, i1.mul(cos)).intoMemorySegment(ALL, pair + 3 * V, ORDER);
            firstRe.fma(weights, fromMemorySegment(S, ALL, target, ORDER)).intoMemorySegment(ALL, target, ORDER);
            firstIm.fma(weights, fromMemorySegment(S, ALL, target + apart, ORDER))
                    .intoMemorySegment(ALL, target + apart, ORDER);
        }
    }

    @Override
    public void phase(long line, long table, double sign, long gap, int count) {
        var signs = broadcast(S, sign);
        long apart = gap & ADDRESS;
        for (int i = 0, vectors = count / S.length(); i < vectors; i++) {
            long at = (i * V) & OFFSET;
            long target = (line & ADDRESS) + at;
            long entry = (table & ADDRESS) + 2 * at;
            var re = fromMemorySegment(S, ALL, target, ORDER);
            var im = fromMemorySegment(S, ALL, target + apart, ORDER);
            var cos = fromMemorySegment(S, ALL, entry, ORDER);
            var sin = fromMemorySegment(S, ALL, entry + V, ORDER).mul(signs);
            re.mul(cos).sub(im.mul(sin)).intoMemorySegment(ALL, target, ORDER);
            re.fma(sin, im.mul(cos)).intoMemorySegment(ALL, target + apart, ORDER);
        }
    }

    @Override
    public void add(long to, long from, long gap, int count) {
        long apart = gap & ADDRESS;
        for (int i = 0, vectors = count / S.length(); i < vectors; i++) {
            long at = (i * V) & OFFSET;
            long source = (from & ADDRESS) + at;
            long target = (to & ADDRESS) + at;
            fromMemorySegment(S, ALL, target, ORDER)
                    .add(fromMemorySegment(S, ALL, source, ORDER))
                    .intoMemorySegment(ALL, target, ORDER);
            fromMemorySegment(S, ALL, target + apart, ORDER)
                    .add(fromMemorySegment(S, ALL, source + apart, ORDER))
                    .intoMemorySegment(ALL, target + apart, ORDER);
        }
    }

    @Override
    public void clear(long line, long gap, int count) {
        var zero = broadcast(S, 0.0);
        for (int i = 0, vectors = count / S.length(); i < vectors; i++) {
            long target = (line & ADDRESS) + ((i * V) & OFFSET);
            zero.intoMemorySegment(ALL, target, ORDER);
            zero.intoMemorySegment(ALL, target + (gap & ADDRESS), ORDER);
        }
    }
}
