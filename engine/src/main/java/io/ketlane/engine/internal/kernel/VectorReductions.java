package io.ketlane.engine.internal.kernel;

import static io.ketlane.engine.internal.machine.Memory.ADDRESS;
import static io.ketlane.engine.internal.machine.Memory.ALL;
import static io.ketlane.engine.internal.machine.Memory.ORDER;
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

    private static final ThreadLocal<double[]> SPILL = ThreadLocal.withInitial(() -> new double[2 * LANES]);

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
        addLanes(spill, sums);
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
        addLanes(spill, sums);
    }

    static DoubleVector exchanged(DoubleVector pair) {
        return pair.reinterpretAsInts().rearrange(HALVES).reinterpretAsDoubles();
    }

    private static void addLanes(double[] spill, double[] sums) {
        for (int i = 0; i < 2 * LANES; i++) {
            sums[i / LANES] += spill[i];
        }
    }
}
