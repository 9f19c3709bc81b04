package io.ketlane.gloa.internal.synthesis.kernel;

import static io.ketlane.engine.internal.machine.Memory.ALL;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.MemorySegment;

/** The loops that score candidates, in plain Java. */
final class ScalarScoreKernels implements ScoreKernels {
    private static final long V = Double.BYTES;

    @Override
    public int lanes() {
        return 1;
    }

    @Override
    public int pairLanes() {
        return 1;
    }

    @Override
    public void copy(long from, long to, int bytes) {
        MemorySegment.copy(ALL, from, ALL, to, bytes);
    }

    @Override
    public void sinCos(long scratch, double[] angles, int from, int gates, long imaginary, long hadamards) {
        for (int i = 0; i < gates; i++) {
            double cos = Math.cos(angles[from + i]);
            double sin = Math.sin(angles[from + i]);
            store(scratch + ScratchLayout.COSINES_LESS_ONE + V * i, (hadamards >> i & 1) == 0 ? cos - 1 : -2);
            store(scratch + ScratchLayout.SINES + V * i, sin * (~hadamards >> i & 1));
            store(scratch + ScratchLayout.COSINES + V * i, cos);
            store(scratch + ScratchLayout.REALS + V * i, sin * (~imaginary >> i & 1));
            store(scratch + ScratchLayout.IMAGINARIES + V * i, sin * (imaginary >> i & 1));
        }
    }

    @Override
    public void findEntries(long scratch, int[] codes, int from, int gates, boolean waiting, int[] entries) {
        for (int i = 0; i < gates; i++) {
            int code = codes[from + i];
            long own = scratch + ScratchLayout.FLIPS + 4L * (i % ScratchLayout.GROUP);
            int flips = ALL.get(JAVA_INT, own);
            int flipState = Math.min(1, code >> 8 & flips) + 2 * Math.min(1, code >> 21 & flips);
            entries[i] = (code & 0x1F_00FF) + flipState * ScratchLayout.FLIP_STATE_STEP;
            ALL.set(JAVA_INT, own, waiting && (code >> 13 & 1) != 0 ? flips ^ (code >> 8 & 31) : flips);
        }
    }

    @Override
    public void applyPhases(long scratch, long band, long tables, int group, int[] entries, int gates) {
        for (int i = 0; i < gates; i++) {
            long pattern = tables + V * (char) entries[i];
            long after = band + 2 * V * i;
            long before = after - 2 * V * group;
            double x = 1 + Math.abs(load(pattern)) * load(scratch + ScratchLayout.COSINES_LESS_ONE + V * i);
            double y = load(pattern) * load(scratch + ScratchLayout.SINES + V * i);
            store(after, load(before) * x - load(before + V) * y);
            store(after + V, load(before) * y + load(before + V) * x);
        }
    }

    @Override
    public void copyPhases(long from, long to, int group) {
        for (long i = 0; i < 2 * V * group; i += 2 * V) {
            double scale = 1.5 - 0.5 * (load(from + i) * load(from + i) + load(from + i + V) * load(from + i + V));
            store(to + i, scale * load(from + i));
            store(to + i + V, scale * load(from + i + V));
        }
    }

    @Override
    public int listPairs(long scratch, long band, long tables, long pairs, int[] entries, long rotations, int before) {
        long end = pairs;
        long alpha = band + (ScratchLayout.ALPHAS + 3L * before) * V;
        for (long rest = rotations; rest != 0; rest &= rest - 1) {
            int i = Long.numberOfTrailingZeros(rest);
            long placement = tables + V * (ScratchLayout.PAIR_LISTS + 2 * (entries[i] >> 16));
            long u = band + 2 * V * i;
            long v = u + ALL.get(JAVA_INT, placement + V);
            double sr = -load(scratch + ScratchLayout.REALS + V * i);
            double si = -load(scratch + ScratchLayout.IMAGINARIES + V * i);
            double re = load(v) * load(u) + load(v + V) * load(u + V);
            double im = load(v + V) * load(u) - load(v) * load(u + V);
            store(alpha, sr * re - si * im);
            store(alpha + V, sr * im + si * re);
            store(alpha + 2 * V, load(scratch + ScratchLayout.COSINES + V * i));
            long offsets = ALL.get(JAVA_LONG, scratch + ScratchLayout.OFFSETS + V * i) + ((alpha - band) << 32);
            ALL.set(JAVA_LONG, end, ALL.get(JAVA_LONG, placement) + offsets);
            alpha += 3 * V;
            end += ALL.get(JAVA_INT, placement + V + 4);
        }
        return (int) ((end - pairs) >> 3);
    }

    @Override
    public void mixPairs(long scratch, long cells, long bands, int pairs) {
        for (int pair = 0; pair < pairs; pair++) {
            long word = ALL.get(JAVA_LONG, scratch + ScratchLayout.PAIRS + 8L * pair);
            long alpha = bands + (word >>> 32);
            long u = cells + (char) word;
            long v = cells + (char) (word >>> 16);
            double re = load(alpha);
            double im = load(alpha + V);
            double c = load(alpha + 2 * V);
            double ur = load(u);
            double ui = load(u + V);
            double vr = load(v);
            double vi = load(v + V);
            store(u, c * ur + re * vr - im * vi);
            store(u + V, c * ui + re * vi + im * vr);
            store(v, c * vr - re * ur - im * ui);
            store(v + V, c * vi - re * ui + im * ur);
        }
    }

    @Override
    public double trace(long matrix, long phases, int bandBytes, int size, int flips) {
        double re = 0;
        double im = 0;
        for (long row = 0; row < size; row++) {
            long entry = matrix + 2 * V * (size * row + (row ^ flips));
            long phase = phases + bandBytes * row;
            re += load(entry) * load(phase) - load(entry + V) * load(phase + V);
            im += load(entry + V) * load(phase) + load(entry) * load(phase + V);
        }
        return re * re + im * im;
    }

    private static double load(long address) {
        return ALL.get(JAVA_DOUBLE, address);
    }

    private static void store(long address, double value) {
        ALL.set(JAVA_DOUBLE, address, value);
    }
}
