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
    public void phase(long ket, long bra, long table, Walk walk, long start, long slopes) {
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
                kr.mul(cos).sub(ki.mul(sin)).intoMemorySegment(ALL, a, ORDER);
                kr.fma(sin, ki.mul(cos)).intoMemorySegment(ALL, a + V, ORDER);
                br.mul(cos).sub(bi.mul(sin)).intoMemorySegment(ALL, b, ORDER);
                br.fma(sin, bi.mul(cos)).intoMemorySegment(ALL, b + V, ORDER);
            }
            d.intoMemorySegment(ALL, slope, ORDER);
        }
    }

    // The cells, the slopes and the tangents take 26 registers, so each visit loads its phases anew. A rotation's slope
    // is read last, when the cosines in the phases have been made up for.
    @Override
    public void rotatePair(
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
                var kr = fromMemorySegment(S, ALL, a0, ORDER);
                var ki = fromMemorySegment(S, ALL, a0 + V, ORDER);
                var br = fromMemorySegment(S, ALL, b0, ORDER);
                var bi = fromMemorySegment(S, ALL, b0 + V, ORDER);
                d0 = br.fma(ki, d0).sub(bi.mul(kr));
                var cos = fromMemorySegment(S, ALL, entry, ORDER);
                var sin = fromMemorySegment(S, ALL, entry + V, ORDER);
                var kr0 = kr.mul(cos).sub(ki.mul(sin));
                var ki0 = kr.fma(sin, ki.mul(cos));
                var br0 = br.mul(cos).sub(bi.mul(sin));
                var bi0 = br.fma(sin, bi.mul(cos));
                kr = fromMemorySegment(S, ALL, a1, ORDER);
                ki = fromMemorySegment(S, ALL, a1 + V, ORDER);
                br = fromMemorySegment(S, ALL, b1, ORDER);
                bi = fromMemorySegment(S, ALL, b1 + V, ORDER);
                d1 = br.fma(ki, d1).sub(bi.mul(kr));
                cos = fromMemorySegment(S, ALL, entry + 2 * V, ORDER);
                sin = fromMemorySegment(S, ALL, entry + 3 * V, ORDER);
                var kr1 = kr.mul(cos).sub(ki.mul(sin));
                var ki1 = kr.fma(sin, ki.mul(cos));
                var br1 = br.mul(cos).sub(bi.mul(sin));
                var bi1 = br.fma(sin, bi.mul(cos));
                kr = fromMemorySegment(S, ALL, a2, ORDER);
                ki = fromMemorySegment(S, ALL, a2 + V, ORDER);
                br = fromMemorySegment(S, ALL, b2, ORDER);
                bi = fromMemorySegment(S, ALL, b2 + V, ORDER);
                d2 = br.fma(ki, d2).sub(bi.mul(kr));
                cos = fromMemorySegment(S, ALL, entry + 4 * V, ORDER);
                sin = fromMemorySegment(S, ALL, entry + 5 * V, ORDER);
                var kr2 = kr.mul(cos).sub(ki.mul(sin));
                var ki2 = kr.fma(sin, ki.mul(cos));
                var br2 = br.mul(cos).sub(bi.mul(sin));
                var bi2 = br.fma(sin, bi.mul(cos));
                kr = fromMemorySegment(S, ALL, a3, ORDER);
                ki = fromMemorySegment(S, ALL, a3 + V, ORDER);
                br = fromMemorySegment(S, ALL, b3, ORDER);
                bi = fromMemorySegment(S, ALL, b3 + V, ORDER);
                d3 = br.fma(ki, d3).sub(bi.mul(kr));
                cos = fromMemorySegment(S, ALL, entry + 6 * V, ORDER);
                sin = fromMemorySegment(S, ALL, entry + 7 * V, ORDER);
                var kr3 = kr.mul(cos).sub(ki.mul(sin));
                var ki3 = kr.fma(sin, ki.mul(cos));
                var br3 = br.mul(cos).sub(bi.mul(sin));
                var bi3 = br.fma(sin, bi.mul(cos));

                var kr0x = kr1.fma(nx, kr0);
                var kr1x = kr0.fma(tx, kr1);
                var kr2x = kr3.fma(nx, kr2);
                var kr3x = kr2.fma(tx, kr3);
                kr0 = kr2x.fma(ny, kr0x);
                kr2 = kr0x.fma(ty, kr2x);
                kr1 = kr3x.fma(ny, kr1x);
                kr3 = kr1x.fma(ty, kr3x);
                kr0.intoMemorySegment(ALL, a0, ORDER);
                kr1.intoMemorySegment(ALL, a1, ORDER);
                kr2.intoMemorySegment(ALL, a2, ORDER);
                kr3.intoMemorySegment(ALL, a3, ORDER);
                var br0x = br1.fma(nx, br0);
                var br1x = br0.fma(tx, br1);
                var br2x = br3.fma(nx, br2);
                var br3x = br2.fma(tx, br3);
                br0 = br2x.fma(ny, br0x);
                br2 = br0x.fma(ty, br2x);
                br1 = br3x.fma(ny, br1x);
                br3 = br1x.fma(ty, br3x);
                br0.intoMemorySegment(ALL, b0, ORDER);
                br1.intoMemorySegment(ALL, b1, ORDER);
                br2.intoMemorySegment(ALL, b2, ORDER);
                br3.intoMemorySegment(ALL, b3, ORDER);
                dx = br0.fma(kr1, br2.fma(kr3, dx)).sub(br1.fma(kr0, br3.mul(kr2)));
                dy = br0.fma(kr2, br1.fma(kr3, dy)).sub(br2.fma(kr0, br3.mul(kr1)));

                var ki0x = ki1.fma(nx, ki0);
                var ki1x = ki0.fma(tx, ki1);
                var ki2x = ki3.fma(nx, ki2);
                var ki3x = ki2.fma(tx, ki3);
                ki0 = ki2x.fma(ny, ki0x);
                ki2 = ki0x.fma(ty, ki2x);
                ki1 = ki3x.fma(ny, ki1x);
                ki3 = ki1x.fma(ty, ki3x);
                ki0.intoMemorySegment(ALL, a0 + V, ORDER);
                ki1.intoMemorySegment(ALL, a1 + V, ORDER);
                ki2.intoMemorySegment(ALL, a2 + V, ORDER);
                ki3.intoMemorySegment(ALL, a3 + V, ORDER);
                var bi0x = bi1.fma(nx, bi0);
                var bi1x = bi0.fma(tx, bi1);
                var bi2x = bi3.fma(nx, bi2);
                var bi3x = bi2.fma(tx, bi3);
                bi0 = bi2x.fma(ny, bi0x);
                bi2 = bi0x.fma(ty, bi2x);
                bi1 = bi3x.fma(ny, bi1x);
                bi3 = bi1x.fma(ty, bi3x);
                bi0.intoMemorySegment(ALL, b0 + V, ORDER);
                bi1.intoMemorySegment(ALL, b1 + V, ORDER);
                bi2.intoMemorySegment(ALL, b2 + V, ORDER);
                bi3.intoMemorySegment(ALL, b3 + V, ORDER);
                dx = bi0.fma(ki1, bi2.fma(ki3, dx)).sub(bi1.fma(ki0, bi3.mul(ki2)));
                dy = bi0.fma(ki2, bi1.fma(ki3, dy)).sub(bi2.fma(ki0, bi3.mul(ki1)));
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
