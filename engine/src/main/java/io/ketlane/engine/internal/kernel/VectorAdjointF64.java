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

/** A gradient's passes in SIMD. Names start with k for the state, which is the ket, b for the costate, and d for slopes. */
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
                d = d.add(br.mul(ki).sub(bi.mul(kr)));
                kr.fma(cos, ki.mul(sin)).intoMemorySegment(ALL, a, ORDER);
                ki.mul(cos).sub(kr.mul(sin)).intoMemorySegment(ALL, a + V, ORDER);
                br.fma(cos, bi.mul(sin)).intoMemorySegment(ALL, b, ORDER);
                bi.mul(cos).sub(br.mul(sin)).intoMemorySegment(ALL, b + V, ORDER);
            }
            d.intoMemorySegment(ALL, slope, ORDER);
        }
    }

    // The cells, the slopes and the tangents take 26 registers, so each visit loads its phases anew. Slopes are read
    // first and last, since in between the cells lack their cosines.
    @Override
    public void undoPair(
            long ket, long bra, long table, Walk walk, long start, long[] rows, long tangents, long slopes) {
        long x = rows[1] & ADDRESS;
        long y = rows[2] & ADDRESS;
        long quarter = (tangents - table) >>> 3 & TABLE;
        long apart = (ket ^ bra) & ADDRESS;
        long[] steps = walk.steps();
        for (int burst = 1; burst <= walk.bursts(); start ^= steps[numberOfTrailingZeros(burst++)]) {
            long entry = (table & ADDRESS) + (start & TABLE);
            long tangent = (tangents & ADDRESS) + ((start & TABLE) >>> 2);
            long byPhase = (slopes & ADDRESS) + ((start & TABLE) >>> 1);
            long byTurn = (slopes & ADDRESS) + 4 * quarter + ((start & TABLE) >>> 3);
            var tx = fromMemorySegment(S, ALL, tangent, ORDER);
            var nx = tx.neg();
            var ty = fromMemorySegment(S, ALL, tangent + V, ORDER);
            var ny = ty.neg();
            var d0 = fromMemorySegment(S, ALL, byPhase, ORDER);
            var d1 = fromMemorySegment(S, ALL, byPhase + V, ORDER);
            var d2 = fromMemorySegment(S, ALL, byPhase + 2 * V, ORDER);
            var d3 = fromMemorySegment(S, ALL, byPhase + 3 * V, ORDER);
            var dx = fromMemorySegment(S, ALL, byTurn, ORDER);
            var dy = fromMemorySegment(S, ALL, byTurn + quarter, ORDER);
            long cursor = start;
            long move = walk.first();
            for (int i = walk.burstLength(); i > 0; i--, cursor ^= move, move ^= walk.toggle()) {
                long a0 = (ket & ADDRESS) ^ (cursor >>> SHIFT);
                long a1 = a0 ^ x;
                long a2 = a0 ^ y;
                long a3 = a1 ^ y;
                long b0 = a0 ^ apart;
                long b1 = a1 ^ apart;
                long b2 = a2 ^ apart;
                long b3 = a3 ^ apart;

                var kr0 = fromMemorySegment(S, ALL, a0, ORDER);
                var kr1 = fromMemorySegment(S, ALL, a1, ORDER);
                var kr2 = fromMemorySegment(S, ALL, a2, ORDER);
                var kr3 = fromMemorySegment(S, ALL, a3, ORDER);
                var br0 = fromMemorySegment(S, ALL, b0, ORDER);
                var br1 = fromMemorySegment(S, ALL, b1, ORDER);
                var br2 = fromMemorySegment(S, ALL, b2, ORDER);
                var br3 = fromMemorySegment(S, ALL, b3, ORDER);
                dx = br0.fma(kr1, br2.fma(kr3, dx)).sub(br1.fma(kr0, br3.mul(kr2)));
                dy = br0.fma(kr2, br1.fma(kr3, dy)).sub(br2.fma(kr0, br3.mul(kr1)));
                var kr0y = kr2.fma(ty, kr0);
                var kr2y = kr0.fma(ny, kr2);
                var kr1y = kr3.fma(ty, kr1);
                var kr3y = kr1.fma(ny, kr3);
                kr0 = kr1y.fma(tx, kr0y);
                kr1 = kr0y.fma(nx, kr1y);
                kr2 = kr3y.fma(tx, kr2y);
                kr3 = kr2y.fma(nx, kr3y);
                var br0y = br2.fma(ty, br0);
                var br2y = br0.fma(ny, br2);
                var br1y = br3.fma(ty, br1);
                var br3y = br1.fma(ny, br3);
                br0 = br1y.fma(tx, br0y);
                br1 = br0y.fma(nx, br1y);
                br2 = br3y.fma(tx, br2y);
                br3 = br2y.fma(nx, br3y);

                var ki0 = fromMemorySegment(S, ALL, a0 + V, ORDER);
                var ki1 = fromMemorySegment(S, ALL, a1 + V, ORDER);
                var ki2 = fromMemorySegment(S, ALL, a2 + V, ORDER);
                var ki3 = fromMemorySegment(S, ALL, a3 + V, ORDER);
                var bi0 = fromMemorySegment(S, ALL, b0 + V, ORDER);
                var bi1 = fromMemorySegment(S, ALL, b1 + V, ORDER);
                var bi2 = fromMemorySegment(S, ALL, b2 + V, ORDER);
                var bi3 = fromMemorySegment(S, ALL, b3 + V, ORDER);
                dx = bi0.fma(ki1, bi2.fma(ki3, dx)).sub(bi1.fma(ki0, bi3.mul(ki2)));
                dy = bi0.fma(ki2, bi1.fma(ki3, dy)).sub(bi2.fma(ki0, bi3.mul(ki1)));
                var ki0y = ki2.fma(ty, ki0);
                var ki2y = ki0.fma(ny, ki2);
                var ki1y = ki3.fma(ty, ki1);
                var ki3y = ki1.fma(ny, ki3);
                ki0 = ki1y.fma(tx, ki0y);
                ki1 = ki0y.fma(nx, ki1y);
                ki2 = ki3y.fma(tx, ki2y);
                ki3 = ki2y.fma(nx, ki3y);
                var bi0y = bi2.fma(ty, bi0);
                var bi2y = bi0.fma(ny, bi2);
                var bi1y = bi3.fma(ty, bi1);
                var bi3y = bi1.fma(ny, bi3);
                bi0 = bi1y.fma(tx, bi0y);
                bi1 = bi0y.fma(nx, bi1y);
                bi2 = bi3y.fma(tx, bi2y);
                bi3 = bi2y.fma(nx, bi3y);

                var cos = fromMemorySegment(S, ALL, entry, ORDER);
                var sin = fromMemorySegment(S, ALL, entry + V, ORDER);
                var kr = kr0.fma(cos, ki0.mul(sin));
                var ki = ki0.mul(cos).sub(kr0.mul(sin));
                var br = br0.fma(cos, bi0.mul(sin));
                var bi = bi0.mul(cos).sub(br0.mul(sin));
                d0 = br.fma(ki, d0).sub(bi.mul(kr));
                kr.intoMemorySegment(ALL, a0, ORDER);
                ki.intoMemorySegment(ALL, a0 + V, ORDER);
                br.intoMemorySegment(ALL, b0, ORDER);
                bi.intoMemorySegment(ALL, b0 + V, ORDER);
                cos = fromMemorySegment(S, ALL, entry + 2 * V, ORDER);
                sin = fromMemorySegment(S, ALL, entry + 3 * V, ORDER);
                kr = kr1.fma(cos, ki1.mul(sin));
                ki = ki1.mul(cos).sub(kr1.mul(sin));
                br = br1.fma(cos, bi1.mul(sin));
                bi = bi1.mul(cos).sub(br1.mul(sin));
                d1 = br.fma(ki, d1).sub(bi.mul(kr));
                kr.intoMemorySegment(ALL, a1, ORDER);
                ki.intoMemorySegment(ALL, a1 + V, ORDER);
                br.intoMemorySegment(ALL, b1, ORDER);
                bi.intoMemorySegment(ALL, b1 + V, ORDER);
                cos = fromMemorySegment(S, ALL, entry + 4 * V, ORDER);
                sin = fromMemorySegment(S, ALL, entry + 5 * V, ORDER);
                kr = kr2.fma(cos, ki2.mul(sin));
                ki = ki2.mul(cos).sub(kr2.mul(sin));
                br = br2.fma(cos, bi2.mul(sin));
                bi = bi2.mul(cos).sub(br2.mul(sin));
                d2 = br.fma(ki, d2).sub(bi.mul(kr));
                kr.intoMemorySegment(ALL, a2, ORDER);
                ki.intoMemorySegment(ALL, a2 + V, ORDER);
                br.intoMemorySegment(ALL, b2, ORDER);
                bi.intoMemorySegment(ALL, b2 + V, ORDER);
                cos = fromMemorySegment(S, ALL, entry + 6 * V, ORDER);
                sin = fromMemorySegment(S, ALL, entry + 7 * V, ORDER);
                kr = kr3.fma(cos, ki3.mul(sin));
                ki = ki3.mul(cos).sub(kr3.mul(sin));
                br = br3.fma(cos, bi3.mul(sin));
                bi = bi3.mul(cos).sub(br3.mul(sin));
                d3 = br.fma(ki, d3).sub(bi.mul(kr));
                kr.intoMemorySegment(ALL, a3, ORDER);
                ki.intoMemorySegment(ALL, a3 + V, ORDER);
                br.intoMemorySegment(ALL, b3, ORDER);
                bi.intoMemorySegment(ALL, b3 + V, ORDER);
            }
            d0.intoMemorySegment(ALL, byPhase, ORDER);
            d1.intoMemorySegment(ALL, byPhase + V, ORDER);
            d2.intoMemorySegment(ALL, byPhase + 2 * V, ORDER);
            d3.intoMemorySegment(ALL, byPhase + 3 * V, ORDER);
            dx.intoMemorySegment(ALL, byTurn, ORDER);
            dy.intoMemorySegment(ALL, byTurn + quarter, ORDER);
        }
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
