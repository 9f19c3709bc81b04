package io.ketlane.engine.internal.kernel;

import static io.ketlane.engine.internal.machine.Memory.ADDRESS;
import static io.ketlane.engine.internal.machine.Memory.ALL;
import static io.ketlane.engine.internal.machine.Memory.ORDER;
import static java.lang.Integer.numberOfTrailingZeros;
import static jdk.incubator.vector.DoubleVector.fromMemorySegment;

import io.ketlane.engine.internal.machine.VectorWidth;
import java.util.stream.IntStream;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/**
 * The SIMD reductions. Lanes are added up in a fixed order, because {@code reduceLanes} may round differently before
 * and after C2 compiles it, and one seed must give one result.
 */
final class VectorReductions implements Reductions {
    private static final VectorSpecies<Double> S = VectorWidth.SHAPE.withLanes(double.class);
    private static final VectorSpecies<Float> HALF =
            VectorShape.forBitSize(S.vectorBitSize() / 2).withLanes(float.class);
    private static final int LANES = S.length();
    private static final long V = S.vectorByteSize();

    private static final VectorShuffle<Double> OTHER_PART = VectorShuffle.fromOp(S, lane -> lane ^ 1);
    /** As in {@link VectorMatricesF64}. */
    private static final boolean TWO_LANES = S.length() == 2;

    private static final VectorShuffle<Integer> HALVES = VectorShuffle.fromValues(IntVector.SPECIES_128, 2, 3, 0, 1);

    /** 1 in even lanes, and -1 in odd ones. */
    private static final double[] SIGNS =
            IntStream.range(0, LANES).mapToDouble(lane -> 1 - 2 * (lane & 1)).toArray();

    private static final ThreadLocal<double[]> SPILL = ThreadLocal.withInitial(() -> new double[3 * LANES]);

    @Override
    public void widen(long from, long to, int count) {

        for (int i = 0; i < 2 * count / LANES; i++) {

            FloatVector.fromMemorySegment(HALF, ALL, (from + V / 2 * quarter(i)) & ADDRESS, ORDER)
                    .convertShape(VectorOperators.F2D, S, 0)
                    .intoMemorySegment(ALL, (to + V * i) & ADDRESS, ORDER);
        }
    }

    @Override
    public void narrow(long from, long to, int count) {
        for (int i = 0; i < 2 * count / LANES; i++) {
            fromMemorySegment(S, ALL, (from + V * i) & ADDRESS, ORDER)
                    .convertShape(VectorOperators.D2F, HALF, 0)
                    .intoMemorySegment(ALL, (to + V / 2 * quarter(i)) & ADDRESS, ORDER);
        }
    }

    /** An f32 cell holds two f64 cells' amplitudes: quarters 0 and 2 make the first, and 1 and 3 the second. */
    private static int quarter(int vector) {
        return (vector & ~3) | (vector & 1) << 1 | (vector & 2) >> 1;
    }

    @Override
    public void convert(long from, long to, int count) {
        for (int i = 0; i < count / LANES; i++) {
            FloatVector.fromMemorySegment(HALF, ALL, (from + V / 2 * i) & ADDRESS, ORDER)
                    .convertShape(VectorOperators.F2D, S, 0)
                    .intoMemorySegment(ALL, (to + V * i) & ADDRESS, ORDER);
        }
    }

    @Override
    public void innerProduct(double[] bra, double[] ket, double[] sums) {
        double[] spill = SPILL.get();
        var re0 = DoubleVector.zero(S);
        var im0 = re0;
        var re1 = re0;
        var im1 = re0;
        int end = bra.length & (-2 * LANES);
        for (int i = 0; i < end; i += 2 * LANES) {
            var a0 = DoubleVector.fromArray(S, bra, i);
            var b0 = DoubleVector.fromArray(S, ket, i);
            var a1 = DoubleVector.fromArray(S, bra, i + LANES);
            var b1 = DoubleVector.fromArray(S, ket, i + LANES);
            re0 = a0.fma(b0, re0);
            re1 = a1.fma(b1, re1);
            im0 = a0.fma(TWO_LANES ? exchanged(b0) : b0.rearrange(OTHER_PART), im0);
            im1 = a1.fma(TWO_LANES ? exchanged(b1) : b1.rearrange(OTHER_PART), im1);
        }
        re0.add(re1).intoArray(spill, 0);
        im0.add(im1).mul(DoubleVector.fromArray(S, SIGNS, 0)).intoArray(spill, LANES);
        addLanes(spill, 2, sums, 0);
        ScalarReductions.addProducts(bra, ket, end, sums);
    }

    @Override
    public void innerProduct(long bra, long ket, int count, double[] sums) {
        double[] spill = SPILL.get();
        var rr = DoubleVector.zero(S);
        var ii = rr;
        var ri = rr;
        var ir = rr;
        for (int i = 0; i < count; i += LANES) {
            long a = (bra + 16L * i) & ADDRESS;
            long b = (ket + 16L * i) & ADDRESS;
            var br = fromMemorySegment(S, ALL, a, ORDER);
            var bi = fromMemorySegment(S, ALL, a + V, ORDER);
            var kr = fromMemorySegment(S, ALL, b, ORDER);
            var ki = fromMemorySegment(S, ALL, b + V, ORDER);
            rr = br.fma(kr, rr);
            ii = bi.fma(ki, ii);
            ri = br.fma(ki, ri);
            ir = bi.fma(kr, ir);
        }
        rr.add(ii).intoArray(spill, 0);
        ri.sub(ir).intoArray(spill, LANES);
        addLanes(spill, 2, sums, 0);
    }

    @Override
    public void probe(long bra, long ket, Walk walk, long start, long target, double[] sums, int at) {
        double[] spill = SPILL.get();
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
                long zero = cursor >>> Walk.SHIFT;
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
        xPlus.sub(xMinus).intoArray(spill, 0);
        yPlus.sub(yMinus).intoArray(spill, LANES);
        zPlus.sub(zMinus).intoArray(spill, 2 * LANES);
        addLanes(spill, 3, sums, at);
    }

    static DoubleVector exchanged(DoubleVector pair) {
        return pair.reinterpretAsInts().rearrange(HALVES).reinterpretAsDoubles();
    }

    private static void addLanes(double[] spill, int vectors, double[] sums, int at) {
        for (int i = 0; i < vectors * LANES; i++) {
            sums[at + i / LANES] += spill[i];
        }
    }
}
