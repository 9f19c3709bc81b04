package io.ketlane.engine.internal.kernel;

import static io.ketlane.engine.internal.kernel.LanesF64.S;
import static io.ketlane.engine.internal.kernel.LanesF64.TWO_LANES;
import static io.ketlane.engine.internal.kernel.LanesF64.V;
import static io.ketlane.engine.internal.kernel.VectorReductions.exchanged;
import static io.ketlane.engine.internal.kernel.Walk.SHIFT;
import static io.ketlane.engine.internal.kernel.Walk.TABLE;
import static io.ketlane.engine.internal.machine.Memory.ADDRESS;
import static io.ketlane.engine.internal.machine.Memory.ALL;
import static io.ketlane.engine.internal.machine.Memory.ORDER;
import static java.lang.Integer.numberOfTrailingZeros;
import static jdk.incubator.vector.DoubleVector.fromMemorySegment;

import java.util.List;
import java.util.stream.IntStream;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorShuffle;

/** The loops of {@link WalshKernels} in SIMD. */
final class VectorWalsh implements WalshKernels {
    private static final int LANES = S.length();

    /** Entry m takes each lane to lane ^ m. */
    private static final List<VectorShuffle<Double>> PARTNERS = IntStream.range(0, LANES)
            .mapToObj(m -> VectorShuffle.fromOp(S, lane -> lane ^ m))
            .toList();

    private static final VectorShuffle<Double> PAIRS = PARTNERS.get(2 % LANES);
    private static final VectorShuffle<Double> QUADS = PARTNERS.get(4 % LANES);

    /** Row m holds (-1)^|lane & m|. */
    private static final double[] SIGNS = new double[LANES * LANES];

    /** By parity. A load is quicker than a conversion. */
    private static final double[] SIGN = {1, -1};

    static {
        for (int i = 0; i < SIGNS.length; i++) {
            SIGNS[i] = SIGN[Integer.bitCount((i % LANES) & (i / LANES)) & 1];
        }
    }

    // The imaginary part takes the ket's two vectors in the other order, and subtracts.
    @Override
    public void bin(long bra, long ket, Walk walk, int flips, boolean imaginary, long table) {
        var partner = PARTNERS.get(flips & (LANES - 1));
        boolean shuffled = (flips & (LANES - 1)) != 0;
        long away = (16L * (flips & -LANES) | (imaginary ? V : 0)) & ADDRESS;
        var sign = DoubleVector.broadcast(S, imaginary ? -1.0 : 1.0);
        long[] steps = walk.steps();
        long start = 0;
        for (int burst = 1; burst <= walk.bursts(); start ^= steps[numberOfTrailingZeros(burst++)]) {
            var first = DoubleVector.zero(S);
            var second = first;
            long cursor = start;
            long move = walk.first();
            for (int i = walk.burstLength(); i > 0; i--, cursor ^= move, move ^= walk.toggle()) {
                long a = (bra & ADDRESS) + (cursor >>> SHIFT);
                long b = (cursor >>> SHIFT) ^ away;
                var x = fromMemorySegment(S, ALL, (ket & ADDRESS) + b, ORDER);
                var y = fromMemorySegment(S, ALL, (ket & ADDRESS) + (b ^ V), ORDER);
                if (shuffled) {
                    x = TWO_LANES ? exchanged(x) : x.rearrange(partner);
                    y = TWO_LANES ? exchanged(y) : y.rearrange(partner);
                }
                first = fromMemorySegment(S, ALL, a, ORDER).fma(x, first);
                second = fromMemorySegment(S, ALL, a + V, ORDER).fma(y, second);
            }
            long entry = (table & ADDRESS) + (start & TABLE);
            fromMemorySegment(S, ALL, entry, ORDER).add(second.fma(sign, first)).intoMemorySegment(ALL, entry, ORDER);
        }
    }

    @Override
    public void addWeighted(long out, long ket, Walk walk, int flips, boolean imaginary, long table) {
        var partner = PARTNERS.get(flips & (LANES - 1));
        boolean shuffled = (flips & (LANES - 1)) != 0;
        long away = (16L * (flips & -LANES) | (imaginary ? V : 0)) & ADDRESS;
        var sign = DoubleVector.broadcast(S, imaginary ? -1.0 : 1.0);
        long[] steps = walk.steps();
        long start = 0;
        for (int burst = 1; burst <= walk.bursts(); start ^= steps[numberOfTrailingZeros(burst++)]) {
            var first = fromMemorySegment(S, ALL, (table & ADDRESS) + (start & TABLE), ORDER);
            var second = first.mul(sign);
            long cursor = start;
            long move = walk.first();
            for (int i = walk.burstLength(); i > 0; i--, cursor ^= move, move ^= walk.toggle()) {
                long a = (out & ADDRESS) + (cursor >>> SHIFT);
                long b = (cursor >>> SHIFT) ^ away;
                var x = fromMemorySegment(S, ALL, (ket & ADDRESS) + b, ORDER);
                var y = fromMemorySegment(S, ALL, (ket & ADDRESS) + (b ^ V), ORDER);
                if (shuffled) {
                    x = TWO_LANES ? exchanged(x) : x.rearrange(partner);
                    y = TWO_LANES ? exchanged(y) : y.rearrange(partner);
                }
                x.fma(first, fromMemorySegment(S, ALL, a, ORDER)).intoMemorySegment(ALL, a, ORDER);
                y.fma(second, fromMemorySegment(S, ALL, a + V, ORDER)).intoMemorySegment(ALL, a + V, ORDER);
            }
        }
    }

    @Override
    public void clear(long table, int size) {
        for (int i = 0; i < size; i += LANES) {
            DoubleVector.zero(S).intoMemorySegment(ALL, (table + 8L * i) & ADDRESS, ORDER);
        }
    }

    @Override
    public void butterflies(long table, int size, int stride) {
        long step = 8L * stride & TABLE;
        int spanned = 7 * stride;
        for (int i = 0; i < size; i = ((i | spanned) + LANES) & ~spanned) {
            long a = (table + 8L * i) & ADDRESS;
            var v0 = fromMemorySegment(S, ALL, a, ORDER);
            var v1 = fromMemorySegment(S, ALL, a + step, ORDER);
            var v2 = fromMemorySegment(S, ALL, a + 2 * step, ORDER);
            var v3 = fromMemorySegment(S, ALL, a + 3 * step, ORDER);
            var v4 = fromMemorySegment(S, ALL, a + 4 * step, ORDER);
            var v5 = fromMemorySegment(S, ALL, a + 5 * step, ORDER);
            var v6 = fromMemorySegment(S, ALL, a + 6 * step, ORDER);
            var v7 = fromMemorySegment(S, ALL, a + 7 * step, ORDER);
            var x0 = v0.add(v1);
            var x1 = v0.sub(v1);
            var x2 = v2.add(v3);
            var x3 = v2.sub(v3);
            var x4 = v4.add(v5);
            var x5 = v4.sub(v5);
            var x6 = v6.add(v7);
            var x7 = v6.sub(v7);
            var y0 = x0.add(x2);
            var y1 = x1.add(x3);
            var y2 = x0.sub(x2);
            var y3 = x1.sub(x3);
            var y4 = x4.add(x6);
            var y5 = x5.add(x7);
            var y6 = x4.sub(x6);
            var y7 = x5.sub(x7);
            y0.add(y4).intoMemorySegment(ALL, a, ORDER);
            y1.add(y5).intoMemorySegment(ALL, a + step, ORDER);
            y2.add(y6).intoMemorySegment(ALL, a + 2 * step, ORDER);
            y3.add(y7).intoMemorySegment(ALL, a + 3 * step, ORDER);
            y0.sub(y4).intoMemorySegment(ALL, a + 4 * step, ORDER);
            y1.sub(y5).intoMemorySegment(ALL, a + 5 * step, ORDER);
            y2.sub(y6).intoMemorySegment(ALL, a + 6 * step, ORDER);
            y3.sub(y7).intoMemorySegment(ALL, a + 7 * step, ORDER);
        }
    }

    // Four neighbours share a sign, and hide each other's latency. A shorter table reads its vectors more than once.
    @Override
    public double signedSums(long table, int size, int[] masks, double[] weights, int first, int end) {
        long second = 8L * (LANES & (size - 1)) & TABLE;
        long third = 8L * (2 * LANES & (size - 1)) & TABLE;
        double hasSecond = Long.signum(second);
        double hasThird = Long.signum(third);
        var total = DoubleVector.zero(S);
        for (int term = first; term < end; term++) {
            int mask = masks[term];
            var sum0 = DoubleVector.zero(S);
            var sum1 = sum0;
            var sum2 = sum0;
            var sum3 = sum0;
            for (int i = 0; i < size; i += 4 * LANES) {
                long a = (table + 8L * ((mask & -size) + i)) & ADDRESS;
                var sign = DoubleVector.broadcast(S, SIGN[Integer.bitCount(i & mask) & 1]);
                sum0 = fromMemorySegment(S, ALL, a, ORDER).fma(sign, sum0);
                sum1 = fromMemorySegment(S, ALL, a + second, ORDER).fma(sign, sum1);
                sum2 = fromMemorySegment(S, ALL, a + third, ORDER).fma(sign, sum2);
                sum3 = fromMemorySegment(S, ALL, a + second + third, ORDER).fma(sign, sum3);
            }
            var bySecond = DoubleVector.broadcast(S, hasSecond * SIGN[Integer.bitCount(mask & LANES) & 1]);
            var byThird = DoubleVector.broadcast(S, hasThird * SIGN[Integer.bitCount(mask & (2 * LANES)) & 1]);
            total = DoubleVector.fromArray(S, SIGNS, (mask & (LANES - 1)) * LANES)
                    .mul(weights[term])
                    .fma(byThird.fma(bySecond.fma(sum3, sum2), bySecond.fma(sum1, sum0)), total);
        }
        // In a fixed order, unlike reduceLanes.
        if (LANES == 8) {
            total = total.add(total.rearrange(QUADS));
        }
        if (LANES >= 4) {
            total = total.add(total.rearrange(PAIRS));
        }
        return total.lane(0) + total.lane(1);
    }

    @Override
    public void addSigned(long table, int size, int mask, double weight) {
        var weights =
                DoubleVector.fromArray(S, SIGNS, (mask & (LANES - 1)) * LANES).mul(weight);
        for (int i = 0; i < size; i += LANES) {
            long a = (table + 8L * i) & ADDRESS;
            DoubleVector.broadcast(S, SIGN[Integer.bitCount(i & mask) & 1])
                    .fma(weights, fromMemorySegment(S, ALL, a, ORDER))
                    .intoMemorySegment(ALL, a, ORDER);
        }
    }
}
