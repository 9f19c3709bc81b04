package io.ketlane.gloa.internal.synthesis.kernel;

import static io.ketlane.engine.internal.machine.Memory.ADDRESS;
import static io.ketlane.engine.internal.machine.Memory.ALL;
import static io.ketlane.engine.internal.machine.Memory.ORDER;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_INT_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.fromMemorySegment;

import io.ketlane.engine.internal.machine.VectorWidth;
import java.util.Arrays;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The loops that score candidates, in SIMD. None branches on a gate, since random gates would be mispredicted.
 *
 * <p>A band is eight rows at any vector width, so narrow vectors share the work of decoding a gate. Where one vector
 * spans the band, a {@code break} on a constant removes the inner loop before C2 decides how to unroll the outer one.
 */
final class VectorScoreKernels implements ScoreKernels {
    private static final VectorSpecies<Double> S = VectorWidth.SHAPE.withLanes(double.class);
    private static final VectorSpecies<Long> WORDS =
            VectorWidth.BITS < 256 ? LongVector.SPECIES_128 : LongVector.SPECIES_256;
    private static final VectorSpecies<Integer> INTS =
            VectorWidth.BITS < 256 ? IntVector.SPECIES_128 : IntVector.SPECIES_256;
    private static final int LANES = S.length();
    private static final int STEP = S.vectorByteSize();
    private static final int ROWS = 8;
    private static final long V = 8 * ROWS;

    /** The Taylor series of cos x and sin x, enough for rounding error up to π/2. Entry k is that of x^k. */
    private static final double[] SERIES = new double[22];

    /** For each set of lanes, 1 in those and 0 in the others. Not every processor can make a mask from bits. */
    private static final double[] CHOSEN = new double[LANES * (1 << LANES)];

    static {
        Arrays.setAll(CHOSEN, i -> (i / LANES) >> (i % LANES) & 1);
        double inverseFactorial = 1;
        for (int order = 0; order < SERIES.length; inverseFactorial /= ++order) {
            SERIES[order] = (order & 2) == 0 ? inverseFactorial : -inverseFactorial;
        }
    }

    @Override
    public int lanes() {
        return ROWS;
    }

    @Override
    public int pairLanes() {
        return ROWS / 2;
    }

    // A masked counter keeps C2 from preparing range checks, which would cost more than so short a loop.
    @Override
    public void copy(long from, long to, int bytes) {
        for (long i = 0; i != bytes; i = (i + 2 * V) & 0xFFFF) {
            long source = (from & ADDRESS) + i;
            long at = (to & ADDRESS) + i;
            for (int k = 0; k < V; k += STEP) {
                fromMemorySegment(S, ALL, source + k, ORDER).intoMemorySegment(ALL, at + k, ORDER);
                fromMemorySegment(S, ALL, source + V + k, ORDER).intoMemorySegment(ALL, at + V + k, ORDER);
                if (STEP == V) {
                    break;
                }
            }
        }
    }

    // The series, taken at half the angle, gives the same bits whether or not C2 has compiled it.
    @Override
    public void sinCos(long scratch, double[] angles, int from, int gates, long imaginary, long hadamards) {
        for (int i = 0; i < gates; i += LANES) {
            var x = fromArray(S, angles, from + i).mul(0.5);
            var square = x.mul(x);
            var fourth = square.mul(square);
            var cos = broadcast(S, SERIES[20]);
            var sin = broadcast(S, SERIES[21]);
            // Pairs of terms halve the chain of steps that wait for one another.
            for (int order = 16; order >= 0; order -= 4) {
                cos = fourth.fma(cos, square.fma(broadcast(S, SERIES[order + 2]), broadcast(S, SERIES[order])));
                sin = fourth.fma(sin, square.fma(broadcast(S, SERIES[order + 3]), broadcast(S, SERIES[order + 1])));
            }
            var half = x.mul(sin);
            var twice = half.add(half);
            long at = (scratch & ADDRESS) + (8 * i & 0xFFFF);
            var cosineLessOne = twice.mul(half).neg();
            var chosen = fromArray(S, CHOSEN, LANES * ((int) (hadamards >>> i) & ((1 << LANES) - 1)));
            cosineLessOne
                    .sub(chosen.mul(cosineLessOne.add(2.0)))
                    .intoMemorySegment(ALL, at + ScratchLayout.COSINES_LESS_ONE, ORDER);
            cosineLessOne.add(1.0).intoMemorySegment(ALL, at + ScratchLayout.COSINES, ORDER);
            var sine = twice.mul(cos);
            var part = fromArray(S, CHOSEN, LANES * ((int) (imaginary >>> i) & ((1 << LANES) - 1)))
                    .mul(sine);
            sine.sub(chosen.mul(sine)).intoMemorySegment(ALL, at + ScratchLayout.SINES, ORDER);
            sine.sub(part).intoMemorySegment(ALL, at + ScratchLayout.REALS, ORDER);
            part.intoMemorySegment(ALL, at + ScratchLayout.IMAGINARIES, ORDER);
        }
    }

    @Override
    public void findEntries(long scratch, int[] codes, int from, int gates, boolean waiting, int[] entries) {
        int qubits = waiting ? 31 : 0;
        for (int lane = 0; lane < ScratchLayout.GROUP; lane += INTS.length()) {
            long own = (scratch & ADDRESS) + 4L * lane;
            var flips = IntVector.fromMemorySegment(INTS, ALL, own + ScratchLayout.FLIPS, ORDER);
            for (int i = 0; i < gates; i += ScratchLayout.GROUP) {
                var code = IntVector.fromArray(INTS, codes, from + i + lane);
                var target = code.lanewise(VectorOperators.ASHR, 8);
                var control = code.lanewise(VectorOperators.ASHR, 21).and(flips).min(1);
                var flipState = target.and(flips).min(1).add(control).add(control);
                flipState
                        .mul(ScratchLayout.FLIP_STATE_STEP)
                        .add(code.and(0x1F_00FF))
                        .intoArray(entries, i + lane);
                var waits = code.lanewise(VectorOperators.LSHL, 18).lanewise(VectorOperators.ASHR, 31);
                flips = waits.and(qubits).and(target).lanewise(VectorOperators.XOR, flips);
            }
            IntVector.zero(INTS).or(flips).intoMemorySegment(ALL, own + ScratchLayout.FLIPS, ORDER);
        }
    }

    @Override
    public void applyPhases(long scratch, long band, long tables, int group, int[] entries, int gates) {
        long trig = scratch & ADDRESS;
        long later = band & ADDRESS;
        long earlier = (band - 2 * V * group) & ADDRESS;
        long patterns = tables & ADDRESS;
        var one = broadcast(S, 1.0);
        for (int i = 0; i < gates; i++) {
            long pattern = patterns + V * (entries[i] & 0xFFFFL);
            long gate = trig + 8L * i;
            long before = earlier + 2 * V * i;
            long after = later + 2 * V * i;
            var cosineLessOne = broadcast(S, ALL.get(JAVA_DOUBLE_UNALIGNED, gate + ScratchLayout.COSINES_LESS_ONE));
            var sine = broadcast(S, ALL.get(JAVA_DOUBLE_UNALIGNED, gate + ScratchLayout.SINES));
            for (int k = 0; k < V; k += STEP) {
                var sign = fromMemorySegment(S, ALL, pattern + k, ORDER);
                var x = sign.abs().fma(cosineLessOne, one);
                var y = sign.mul(sine);
                var re = fromMemorySegment(S, ALL, before + k, ORDER);
                var im = fromMemorySegment(S, ALL, before + V + k, ORDER);
                x.mul(re).sub(y.mul(im)).intoMemorySegment(ALL, after + k, ORDER);
                x.fma(im, y.mul(re)).intoMemorySegment(ALL, after + V + k, ORDER);
                if (STEP == V) {
                    break;
                }
            }
        }
    }

    @Override
    public void copyPhases(long from, long to, int group) {
        for (long i = 0; i != 2 * V * group; i = (i + 2 * V) & 0xFFFF) {
            for (int k = 0; k < V; k += STEP) {
                var re = fromMemorySegment(S, ALL, (from & ADDRESS) + i + k, ORDER);
                var im = fromMemorySegment(S, ALL, (from & ADDRESS) + i + V + k, ORDER);
                var scale = re.fma(re, im.mul(im)).fma(broadcast(S, -0.5), broadcast(S, 1.5));
                scale.mul(re).intoMemorySegment(ALL, (to & ADDRESS) + i + k, ORDER);
                scale.mul(im).intoMemorySegment(ALL, (to & ADDRESS) + i + V + k, ORDER);
                if (STEP == V) {
                    break;
                }
            }
        }
    }

    @Override
    public int listPairs(long scratch, long band, long tables, long pairs, int[] entries, long rotations, int before) {
        long trig = scratch & ADDRESS;
        long slots = band & ADDRESS;
        long pairLists = (tables & ADDRESS) + ScratchLayout.PAIR_LISTS * V;
        long end = pairs;
        long offset = (ScratchLayout.ALPHAS + 3L * before) * V;
        for (long rest = rotations; rest != 0; rest &= rest - 1) {
            int i = Long.numberOfTrailingZeros(rest) & 63;
            long gate = trig + 8L * i;
            long placement = pairLists + 2 * V * (entries[i] >>> 16);
            var sr = broadcast(S, ALL.get(JAVA_DOUBLE_UNALIGNED, gate + ScratchLayout.REALS));
            var si = broadcast(S, ALL.get(JAVA_DOUBLE_UNALIGNED, gate + ScratchLayout.IMAGINARIES));
            // Loading at an offset of the target's bit puts each row's partner in that row's lane. The lanes of the
            // partners themselves get other numbers, which no pair reads.
            long u = slots + 2 * V * i;
            long v = (u + ALL.get(JAVA_INT_UNALIGNED, placement + V)) & ADDRESS;
            long alpha = (slots + offset) & ADDRESS;
            var c = broadcast(S, ALL.get(JAVA_DOUBLE_UNALIGNED, gate + ScratchLayout.COSINES));
            for (int k = 0; k < V; k += STEP) {
                var ur = fromMemorySegment(S, ALL, u + k, ORDER);
                var ui = fromMemorySegment(S, ALL, u + V + k, ORDER);
                var vr = fromMemorySegment(S, ALL, v + k, ORDER);
                var vi = fromMemorySegment(S, ALL, v + V + k, ORDER);
                var re = vr.fma(ur, vi.mul(ui));
                var minusIm = vr.mul(ui).sub(vi.mul(ur));
                // The real part is stored negated, which saves a step here and costs none later.
                sr.fma(re, si.mul(minusIm)).intoMemorySegment(ALL, alpha + k, ORDER);
                sr.mul(minusIm).sub(si.mul(re)).intoMemorySegment(ALL, alpha + V + k, ORDER);
                c.intoMemorySegment(ALL, alpha + 2 * V + k, ORDER);
                if (STEP == V) {
                    break;
                }
            }
            long shift = ALL.get(JAVA_LONG_UNALIGNED, gate + ScratchLayout.OFFSETS) + (offset << 32);
            for (int k = 0; k < V / 2; k += STEP) {
                LongVector.fromMemorySegment(WORDS, ALL, placement + k, ORDER)
                        .add(shift)
                        .intoMemorySegment(ALL, (end & ADDRESS) + k, ORDER);
                if (STEP >= V / 2) {
                    break;
                }
            }
            offset += 3 * V;
            end += ALL.get(JAVA_INT_UNALIGNED, placement + V + 4);
        }
        return (int) ((end - pairs) >> 3);
    }

    @Override
    public double trace(long matrix, long phases, int bandBytes, int size, int flips) {
        long rowBytes = 16L * size & 0xFFFF;
        double re = 0;
        double im = 0;
        for (int band = 0; band < size / ROWS; band++) {
            long entries = (matrix + band * rowBytes * ROWS + 2 * V * (band ^ flips / ROWS)) & ADDRESS;
            long phase = (phases + (long) band * bandBytes) & ADDRESS;
            for (int lane = 0; lane < ROWS; lane++) {
                long entry = entries + lane * rowBytes + 8L * ((lane ^ flips) & (ROWS - 1));
                double x = ALL.get(JAVA_DOUBLE_UNALIGNED, entry);
                double y = ALL.get(JAVA_DOUBLE_UNALIGNED, entry + V);
                double cos = ALL.get(JAVA_DOUBLE_UNALIGNED, phase + 8L * lane);
                double sin = ALL.get(JAVA_DOUBLE_UNALIGNED, phase + 8L * lane + V);
                re += Math.fma(x, cos, -y * sin);
                im += Math.fma(y, cos, x * sin);
            }
        }
        return re * re + im * im;
    }

    @Override
    public void mixPairs(long scratch, long cells, long bands, int pairs) {
        long listed = (scratch & ADDRESS) + ScratchLayout.PAIRS;
        long matrices = cells & ADDRESS;
        long alphas = bands & ADDRESS;
        for (int pair = 0; pair < pairs; pair++) {
            long word = ALL.get(JAVA_LONG_UNALIGNED, listed + 8 * (pair & 0xFFFFL));
            long alpha = alphas + (word >>> 32);
            var minusRe = broadcast(S, ALL.get(JAVA_DOUBLE_UNALIGNED, alpha));
            var im = broadcast(S, ALL.get(JAVA_DOUBLE_UNALIGNED, alpha + V));
            var c = broadcast(S, ALL.get(JAVA_DOUBLE_UNALIGNED, alpha + 2 * V));
            long u = matrices + (word & 0xFFFF);
            long v = matrices + (word >>> 16 & 0xFFFF);
            for (int k = 0; k < V; k += STEP) {
                var ur = fromMemorySegment(S, ALL, u + k, ORDER);
                var ui = fromMemorySegment(S, ALL, u + V + k, ORDER);
                var vr = fromMemorySegment(S, ALL, v + k, ORDER);
                var vi = fromMemorySegment(S, ALL, v + V + k, ORDER);
                // C2 has no negated FMA, and a subtraction takes a pipe that would be idle.
                c.mul(ur).sub(minusRe.fma(vr, im.mul(vi))).intoMemorySegment(ALL, u + k, ORDER);
                im.fma(vr, c.mul(ui)).sub(minusRe.mul(vi)).intoMemorySegment(ALL, u + V + k, ORDER);
                minusRe.fma(ur, c.mul(vr)).sub(im.mul(ui)).intoMemorySegment(ALL, v + k, ORDER);
                im.fma(ur, minusRe.fma(ui, c.mul(vi))).intoMemorySegment(ALL, v + V + k, ORDER);
                if (STEP == V) {
                    break;
                }
            }
        }
    }
}
