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

import jdk.incubator.vector.DoubleVector;

/** A gradient's passes in SIMD. The state is the ket and the costate the bra, and d is for slopes. */
final class VectorAdjointF64 implements AdjointKernels {
    @Override
    public void undoPhase(long ket, long bra, long table, Walk walk, long start, long slopes) {
        long[] steps = walk.steps();
        for (int burst = 1; burst <= walk.bursts(); start ^= steps[numberOfTrailingZeros(burst++)]) {
            long entry = (table & ADDRESS) + (start & TABLE);
            long slope = (slopes & ADDRESS) + ((start & TABLE) >>> 1);
            var cos = fromMemorySegment(S, ALL, entry, ORDER);
            var sin = fromMemorySegment(S, ALL, entry + V, ORDER);
            var d = fromMemorySegment(S, ALL, slope, ORDER);
            long cursor = start;
            long move = walk.first();
            for (int i = walk.burstLength(); i > 0; i--, cursor ^= move, move ^= walk.toggle()) {
                long a = (ket & ADDRESS) + (cursor >>> SHIFT);
                long b = (bra & ADDRESS) + (cursor >>> SHIFT);
                var kr = fromMemorySegment(S, ALL, a, ORDER);
                var ki = fromMemorySegment(S, ALL, a + V, ORDER);
                var br = fromMemorySegment(S, ALL, b, ORDER);
                var bi = fromMemorySegment(S, ALL, b + V, ORDER);
                // As the receiver, d would be boxed: C2 does not know the exact type of what a loop carries.
                d = br.fma(ki, d).sub(bi.mul(kr));
                kr.fma(cos, ki.mul(sin)).intoMemorySegment(ALL, a, ORDER);
                ki.mul(cos).sub(kr.mul(sin)).intoMemorySegment(ALL, a + V, ORDER);
                br.fma(cos, bi.mul(sin)).intoMemorySegment(ALL, b, ORDER);
                bi.mul(cos).sub(br.mul(sin)).intoMemorySegment(ALL, b + V, ORDER);
            }
            d.intoMemorySegment(ALL, slope, ORDER);
        }
    }

    // A burst of the state goes first and then the costate's, while both are in L1. As one loop they would be too much
    // for C1, and a method that C1 gives up on may never reach C2.
    @Override
    public void undoPair(
            long ket, long bra, long table, Walk walk, long start, long[] rows, long tangents, long slopes) {
        long quarter = (tangents - table) >>> 3;
        for (int burst = 1; burst <= walk.bursts(); start ^= walk.step(burst++)) {
            long entry = start & TABLE;
            long offset = start >>> SHIFT;
            long tangent = tangents + (entry >>> 2);
            undoState(
                    ket ^ offset,
                    ket ^ bra,
                    walk,
                    rows,
                    table + entry,
                    tangent,
                    slopes + 4 * quarter + (entry >>> 3),
                    quarter);
            undoCostate(bra ^ offset, ket ^ bra, walk, rows, table + entry, tangent, slopes + (entry >>> 1));
        }
    }

    /** It reads the rotations' slopes first, while both states are past the rotations. XOR with {@code other} leads to λ. */
    private static void undoState(
            long first, long other, Walk walk, long[] rows, long entry, long tangents, long slopes, long quarter) {
        long x = rows[1] & ADDRESS;
        long y = rows[2] & ADDRESS;
        long apart = other & ADDRESS;
        var tx = fromMemorySegment(S, ALL, tangents & ADDRESS, ORDER);
        var nx = tx.neg();
        var ty = fromMemorySegment(S, ALL, (tangents & ADDRESS) + V, ORDER);
        var ny = ty.neg();
        entry &= ADDRESS;
        var cos0 = fromMemorySegment(S, ALL, entry, ORDER);
        var sin0 = fromMemorySegment(S, ALL, entry + V, ORDER);
        var cos1 = fromMemorySegment(S, ALL, entry + 2 * V, ORDER);
        var sin1 = fromMemorySegment(S, ALL, entry + 3 * V, ORDER);
        var cos2 = fromMemorySegment(S, ALL, entry + 4 * V, ORDER);
        var sin2 = fromMemorySegment(S, ALL, entry + 5 * V, ORDER);
        var cos3 = fromMemorySegment(S, ALL, entry + 6 * V, ORDER);
        var sin3 = fromMemorySegment(S, ALL, entry + 7 * V, ORDER);
        var dx = fromMemorySegment(S, ALL, slopes & ADDRESS, ORDER);
        var dy = fromMemorySegment(S, ALL, (slopes + quarter) & ADDRESS, ORDER);
        long move = walk.first() >>> SHIFT;
        long toggle = walk.toggle() >>> SHIFT;
        for (int i = walk.burstLength(); i > 0; i--, first ^= move, move ^= toggle) {
            long a0 = first & ADDRESS;
            long a1 = a0 ^ x;
            long a2 = a0 ^ y;
            long a3 = a1 ^ y;

            var r0 = fromMemorySegment(S, ALL, a0, ORDER);
            var r1 = fromMemorySegment(S, ALL, a1, ORDER);
            var r2 = fromMemorySegment(S, ALL, a2, ORDER);
            var r3 = fromMemorySegment(S, ALL, a3, ORDER);
            var b0 = fromMemorySegment(S, ALL, a0 ^ apart, ORDER);
            var b1 = fromMemorySegment(S, ALL, a1 ^ apart, ORDER);
            var b2 = fromMemorySegment(S, ALL, a2 ^ apart, ORDER);
            var b3 = fromMemorySegment(S, ALL, a3 ^ apart, ORDER);
            dx = b0.fma(r1, b2.fma(r3, dx)).sub(b1.fma(r0, b3.mul(r2)));
            dy = b0.fma(r2, b1.fma(r3, dy)).sub(b2.fma(r0, b3.mul(r1)));
            var r0y = r2.fma(ty, r0);
            var r2y = r0.fma(ny, r2);
            var r1y = r3.fma(ty, r1);
            var r3y = r1.fma(ny, r3);
            r0 = r1y.fma(tx, r0y);
            r1 = r0y.fma(nx, r1y);
            r2 = r3y.fma(tx, r2y);
            r3 = r2y.fma(nx, r3y);

            var i0 = fromMemorySegment(S, ALL, a0 + V, ORDER);
            var i1 = fromMemorySegment(S, ALL, a1 + V, ORDER);
            var i2 = fromMemorySegment(S, ALL, a2 + V, ORDER);
            var i3 = fromMemorySegment(S, ALL, a3 + V, ORDER);
            b0 = fromMemorySegment(S, ALL, (a0 ^ apart) + V, ORDER);
            b1 = fromMemorySegment(S, ALL, (a1 ^ apart) + V, ORDER);
            b2 = fromMemorySegment(S, ALL, (a2 ^ apart) + V, ORDER);
            b3 = fromMemorySegment(S, ALL, (a3 ^ apart) + V, ORDER);
            dx = b0.fma(i1, b2.fma(i3, dx)).sub(b1.fma(i0, b3.mul(i2)));
            dy = b0.fma(i2, b1.fma(i3, dy)).sub(b2.fma(i0, b3.mul(i1)));
            var i0y = i2.fma(ty, i0);
            var i2y = i0.fma(ny, i2);
            var i1y = i3.fma(ty, i1);
            var i3y = i1.fma(ny, i3);
            i0 = i1y.fma(tx, i0y);
            i1 = i0y.fma(nx, i1y);
            i2 = i3y.fma(tx, i2y);
            i3 = i2y.fma(nx, i3y);

            r0.fma(cos0, i0.mul(sin0)).intoMemorySegment(ALL, a0, ORDER);
            i0.mul(cos0).sub(r0.mul(sin0)).intoMemorySegment(ALL, a0 + V, ORDER);
            r1.fma(cos1, i1.mul(sin1)).intoMemorySegment(ALL, a1, ORDER);
            i1.mul(cos1).sub(r1.mul(sin1)).intoMemorySegment(ALL, a1 + V, ORDER);
            r2.fma(cos2, i2.mul(sin2)).intoMemorySegment(ALL, a2, ORDER);
            i2.mul(cos2).sub(r2.mul(sin2)).intoMemorySegment(ALL, a2 + V, ORDER);
            r3.fma(cos3, i3.mul(sin3)).intoMemorySegment(ALL, a3, ORDER);
            i3.mul(cos3).sub(r3.mul(sin3)).intoMemorySegment(ALL, a3 + V, ORDER);
        }
        dx.intoMemorySegment(ALL, slopes & ADDRESS, ORDER);
        dy.intoMemorySegment(ALL, (slopes + quarter) & ADDRESS, ORDER);
    }

    /** It reads the phases' slopes last, when both states are before the phases. */
    private static void undoCostate(
            long first, long other, Walk walk, long[] rows, long entry, long tangents, long slopes) {
        long x = rows[1] & ADDRESS;
        long y = rows[2] & ADDRESS;
        long apart = other & ADDRESS;
        var tx = fromMemorySegment(S, ALL, tangents & ADDRESS, ORDER);
        var nx = tx.neg();
        var ty = fromMemorySegment(S, ALL, (tangents & ADDRESS) + V, ORDER);
        var ny = ty.neg();
        entry &= ADDRESS;
        var cos0 = fromMemorySegment(S, ALL, entry, ORDER);
        var sin0 = fromMemorySegment(S, ALL, entry + V, ORDER);
        var cos1 = fromMemorySegment(S, ALL, entry + 2 * V, ORDER);
        var sin1 = fromMemorySegment(S, ALL, entry + 3 * V, ORDER);
        var cos2 = fromMemorySegment(S, ALL, entry + 4 * V, ORDER);
        var sin2 = fromMemorySegment(S, ALL, entry + 5 * V, ORDER);
        var cos3 = fromMemorySegment(S, ALL, entry + 6 * V, ORDER);
        var sin3 = fromMemorySegment(S, ALL, entry + 7 * V, ORDER);
        var d0 = fromMemorySegment(S, ALL, slopes & ADDRESS, ORDER);
        var d1 = fromMemorySegment(S, ALL, (slopes & ADDRESS) + V, ORDER);
        var d2 = fromMemorySegment(S, ALL, (slopes & ADDRESS) + 2 * V, ORDER);
        var d3 = fromMemorySegment(S, ALL, (slopes & ADDRESS) + 3 * V, ORDER);
        long move = walk.first() >>> SHIFT;
        long toggle = walk.toggle() >>> SHIFT;
        for (int i = walk.burstLength(); i > 0; i--, first ^= move, move ^= toggle) {
            long a0 = first & ADDRESS;
            long a1 = a0 ^ x;
            long a2 = a0 ^ y;
            long a3 = a1 ^ y;

            var r0 = fromMemorySegment(S, ALL, a0, ORDER);
            var r1 = fromMemorySegment(S, ALL, a1, ORDER);
            var r2 = fromMemorySegment(S, ALL, a2, ORDER);
            var r3 = fromMemorySegment(S, ALL, a3, ORDER);
            var r0y = r2.fma(ty, r0);
            var r2y = r0.fma(ny, r2);
            var r1y = r3.fma(ty, r1);
            var r3y = r1.fma(ny, r3);
            r0 = r1y.fma(tx, r0y);
            r1 = r0y.fma(nx, r1y);
            r2 = r3y.fma(tx, r2y);
            r3 = r2y.fma(nx, r3y);

            var i0 = fromMemorySegment(S, ALL, a0 + V, ORDER);
            var i1 = fromMemorySegment(S, ALL, a1 + V, ORDER);
            var i2 = fromMemorySegment(S, ALL, a2 + V, ORDER);
            var i3 = fromMemorySegment(S, ALL, a3 + V, ORDER);
            var i0y = i2.fma(ty, i0);
            var i2y = i0.fma(ny, i2);
            var i1y = i3.fma(ty, i1);
            var i3y = i1.fma(ny, i3);
            i0 = i1y.fma(tx, i0y);
            i1 = i0y.fma(nx, i1y);
            i2 = i3y.fma(tx, i2y);
            i3 = i2y.fma(nx, i3y);

            var re = r0.fma(cos0, i0.mul(sin0));
            var im = i0.mul(cos0).sub(r0.mul(sin0));
            d0 = re.fma(fromMemorySegment(S, ALL, (a0 ^ apart) + V, ORDER), d0)
                    .sub(im.mul(fromMemorySegment(S, ALL, a0 ^ apart, ORDER)));
            re.intoMemorySegment(ALL, a0, ORDER);
            im.intoMemorySegment(ALL, a0 + V, ORDER);
            re = r1.fma(cos1, i1.mul(sin1));
            im = i1.mul(cos1).sub(r1.mul(sin1));
            d1 = re.fma(fromMemorySegment(S, ALL, (a1 ^ apart) + V, ORDER), d1)
                    .sub(im.mul(fromMemorySegment(S, ALL, a1 ^ apart, ORDER)));
            re.intoMemorySegment(ALL, a1, ORDER);
            im.intoMemorySegment(ALL, a1 + V, ORDER);
            re = r2.fma(cos2, i2.mul(sin2));
            im = i2.mul(cos2).sub(r2.mul(sin2));
            d2 = re.fma(fromMemorySegment(S, ALL, (a2 ^ apart) + V, ORDER), d2)
                    .sub(im.mul(fromMemorySegment(S, ALL, a2 ^ apart, ORDER)));
            re.intoMemorySegment(ALL, a2, ORDER);
            im.intoMemorySegment(ALL, a2 + V, ORDER);
            re = r3.fma(cos3, i3.mul(sin3));
            im = i3.mul(cos3).sub(r3.mul(sin3));
            d3 = re.fma(fromMemorySegment(S, ALL, (a3 ^ apart) + V, ORDER), d3)
                    .sub(im.mul(fromMemorySegment(S, ALL, a3 ^ apart, ORDER)));
            re.intoMemorySegment(ALL, a3, ORDER);
            im.intoMemorySegment(ALL, a3 + V, ORDER);
        }
        d0.intoMemorySegment(ALL, slopes & ADDRESS, ORDER);
        d1.intoMemorySegment(ALL, (slopes & ADDRESS) + V, ORDER);
        d2.intoMemorySegment(ALL, (slopes & ADDRESS) + 2 * V, ORDER);
        d3.intoMemorySegment(ALL, (slopes & ADDRESS) + 3 * V, ORDER);
    }

    @Override
    public void probe(long ket, long bra, Walk walk, long start, long target, long sums) {

        // Each sum keeps its added and subtracted products apart, since the API has no negated FMA.
        var xPlus = DoubleVector.zero(S);
        var xMinus = xPlus;
        var yPlus = xPlus;
        var yMinus = xPlus;
        var zPlus = xPlus;
        var zMinus = xPlus;
        long[] steps = walk.steps();
        for (int burst = 1; burst <= walk.bursts(); start ^= steps[numberOfTrailingZeros(burst++)]) {
            long cursor = start;
            long move = walk.first();
            for (int i = walk.burstLength(); i > 0; i--, cursor ^= move, move ^= walk.toggle()) {
                long zero = cursor >>> SHIFT;
                long one = zero ^ (target & ADDRESS);
                var br0 = fromMemorySegment(S, ALL, (bra & ADDRESS) + zero, ORDER);
                var bi0 = fromMemorySegment(S, ALL, (bra & ADDRESS) + zero + V, ORDER);
                var br1 = fromMemorySegment(S, ALL, (bra & ADDRESS) + one, ORDER);
                var bi1 = fromMemorySegment(S, ALL, (bra & ADDRESS) + one + V, ORDER);
                var kr0 = fromMemorySegment(S, ALL, (ket & ADDRESS) + zero, ORDER);
                var ki0 = fromMemorySegment(S, ALL, (ket & ADDRESS) + zero + V, ORDER);
                var kr1 = fromMemorySegment(S, ALL, (ket & ADDRESS) + one, ORDER);
                var ki1 = fromMemorySegment(S, ALL, (ket & ADDRESS) + one + V, ORDER);
                xPlus = br0.fma(ki1, br1.fma(ki0, xPlus));
                xMinus = bi0.fma(kr1, bi1.fma(kr0, xMinus));
                yPlus = br1.fma(kr0, bi1.fma(ki0, yPlus));
                yMinus = br0.fma(kr1, bi0.fma(ki1, yMinus));
                zPlus = br0.fma(ki0, bi1.fma(kr1, zPlus));
                zMinus = bi0.fma(kr0, br1.fma(ki1, zMinus));
            }
        }
        xPlus.sub(xMinus).intoMemorySegment(ALL, sums & ADDRESS, ORDER);
        yPlus.sub(yMinus).intoMemorySegment(ALL, (sums & ADDRESS) + V, ORDER);
        zPlus.sub(zMinus).intoMemorySegment(ALL, (sums & ADDRESS) + 2 * V, ORDER);
    }
}
