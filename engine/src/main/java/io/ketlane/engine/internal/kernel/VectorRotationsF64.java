package io.ketlane.engine.internal.kernel;

import static io.ketlane.engine.internal.kernel.LanesF64.S;
import static io.ketlane.engine.internal.kernel.LanesF64.V;
import static io.ketlane.engine.internal.kernel.Walk.SHIFT;
import static io.ketlane.engine.internal.kernel.Walk.TABLE;
import static io.ketlane.engine.internal.machine.Memory.ADDRESS;
import static io.ketlane.engine.internal.machine.Memory.ALL;
import static io.ketlane.engine.internal.machine.Memory.ORDER;
import static java.lang.Integer.numberOfTrailingZeros;
import static jdk.incubator.vector.DoubleVector.fromMemorySegment;

/** Phases and rotations in SIMD. A name such as r2x is the real part of cell 2, after the rotation along x. */
final class VectorRotationsF64 implements RotationKernels {
    @Override
    public void phase(long data, long table, Walk walk, long start) {
        long[] steps = walk.steps();
        for (int burst = 1; burst <= walk.bursts(); start ^= steps[numberOfTrailingZeros(burst++)]) {
            long entry = (table & ADDRESS) + (start & TABLE);
            var cos = fromMemorySegment(S, ALL, entry, ORDER);
            var sin = fromMemorySegment(S, ALL, entry + V, ORDER);
            long cursor = start;
            long move = walk.first();
            for (int i = walk.burstLength(); i > 0; i--, cursor ^= move, move ^= walk.toggle()) {
                long a = (data & ADDRESS) + (cursor >>> SHIFT);
                var re = fromMemorySegment(S, ALL, a, ORDER);
                var im = fromMemorySegment(S, ALL, a + V, ORDER);
                re.mul(cos).sub(im.mul(sin)).intoMemorySegment(ALL, a, ORDER);
                re.fma(sin, im.mul(cos)).intoMemorySegment(ALL, a + V, ORDER);
            }
        }
    }

    // The entry, the tangents and the cells take 24 registers. With 16, the entry is reloaded from the stack. A third
    // rotation is no faster for each on 32 registers, and takes C2 several times as long.
    @Override
    public void rotatePair(long data, long table, Walk walk, long start, long[] rows, long tangents) {
        long x = rows[1] & ADDRESS;
        long y = rows[2] & ADDRESS;
        long[] steps = walk.steps();
        for (int burst = 1; burst <= walk.bursts(); start ^= steps[numberOfTrailingZeros(burst++)]) {
            long entry = (table & ADDRESS) + (start & TABLE);
            long slope = (tangents & ADDRESS) + ((start & TABLE) >>> 2);
            var tx = fromMemorySegment(S, ALL, slope, ORDER);
            var nx = tx.neg();
            var ty = fromMemorySegment(S, ALL, slope + V, ORDER);
            var ny = ty.neg();
            var cos0 = fromMemorySegment(S, ALL, entry, ORDER);
            var sin0 = fromMemorySegment(S, ALL, entry + V, ORDER);
            var cos1 = fromMemorySegment(S, ALL, entry + 2 * V, ORDER);
            var sin1 = fromMemorySegment(S, ALL, entry + 3 * V, ORDER);
            var cos2 = fromMemorySegment(S, ALL, entry + 4 * V, ORDER);
            var sin2 = fromMemorySegment(S, ALL, entry + 5 * V, ORDER);
            var cos3 = fromMemorySegment(S, ALL, entry + 6 * V, ORDER);
            var sin3 = fromMemorySegment(S, ALL, entry + 7 * V, ORDER);
            long cursor = start;
            long move = walk.first();
            for (int i = walk.burstLength(); i > 0; i--, cursor ^= move, move ^= walk.toggle()) {
                long a0 = (data & ADDRESS) ^ (cursor >>> SHIFT);
                long a1 = a0 ^ x;
                long a2 = a0 ^ y;
                long a3 = a1 ^ y;

                var re = fromMemorySegment(S, ALL, a0, ORDER);
                var im = fromMemorySegment(S, ALL, a0 + V, ORDER);
                var r0 = re.mul(cos0).sub(im.mul(sin0));
                var i0 = re.fma(sin0, im.mul(cos0));
                re = fromMemorySegment(S, ALL, a1, ORDER);
                im = fromMemorySegment(S, ALL, a1 + V, ORDER);
                var r1 = re.mul(cos1).sub(im.mul(sin1));
                var i1 = re.fma(sin1, im.mul(cos1));
                var r0x = r1.fma(nx, r0);
                var r1x = r0.fma(tx, r1);
                var i0x = i1.fma(nx, i0);
                var i1x = i0.fma(tx, i1);

                re = fromMemorySegment(S, ALL, a2, ORDER);
                im = fromMemorySegment(S, ALL, a2 + V, ORDER);
                var r2 = re.mul(cos2).sub(im.mul(sin2));
                var i2 = re.fma(sin2, im.mul(cos2));
                re = fromMemorySegment(S, ALL, a3, ORDER);
                im = fromMemorySegment(S, ALL, a3 + V, ORDER);
                var r3 = re.mul(cos3).sub(im.mul(sin3));
                var i3 = re.fma(sin3, im.mul(cos3));
                var r2x = r3.fma(nx, r2);
                var r3x = r2.fma(tx, r3);
                var i2x = i3.fma(nx, i2);
                var i3x = i2.fma(tx, i3);

                r2x.fma(ny, r0x).intoMemorySegment(ALL, a0, ORDER);
                r0x.fma(ty, r2x).intoMemorySegment(ALL, a2, ORDER);
                i2x.fma(ny, i0x).intoMemorySegment(ALL, a0 + V, ORDER);
                i0x.fma(ty, i2x).intoMemorySegment(ALL, a2 + V, ORDER);
                r3x.fma(ny, r1x).intoMemorySegment(ALL, a1, ORDER);
                r1x.fma(ty, r3x).intoMemorySegment(ALL, a3, ORDER);
                i3x.fma(ny, i1x).intoMemorySegment(ALL, a1 + V, ORDER);
                i1x.fma(ty, i3x).intoMemorySegment(ALL, a3 + V, ORDER);
            }
        }
    }
}
