package io.ketlane.engine.internal.kernel;

import static io.ketlane.engine.internal.kernel.QueryKernels.get;
import static io.ketlane.engine.internal.kernel.QueryKernels.set;

/** The query loops without SIMD. */
final class ScalarQueryKernels implements QueryKernels {
    @Override
    public int lanes() {
        return 1;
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
        for (long at = 0; at < 8L * count; at += 8) {
            long pair = pairs + 4 * at;
            double cos = get(table + 2 * at);
            double sin = get(table + 2 * at + 8) * sign;
            double r0 = get(pair) + re * get(from + at) - im * get(from + at + gap);
            double i0 = get(pair + 8) + re * get(from + at + gap) + im * get(from + at);
            double r1 = get(pair + 16);
            double i1 = get(pair + 24);
            double firstRe = cos * r0 - sin * r1;
            double firstIm = cos * i0 - sin * i1;
            set(pair, firstRe);
            set(pair + 8, firstIm);
            set(pair + 16, sin * r0 + cos * r1);
            set(pair + 24, sin * i0 + cos * i1);
            set(to + at, get(to + at) + weight * firstRe);
            set(to + at + gap, get(to + at + gap) + weight * firstIm);
        }
    }

    @Override
    public void phase(long line, long table, double sign, long gap, int count) {
        for (long at = 0; at < 8L * count; at += 8) {
            double cos = get(table + 2 * at);
            double sin = get(table + 2 * at + 8) * sign;
            double re = get(line + at);
            double im = get(line + at + gap);
            set(line + at, re * cos - im * sin);
            set(line + at + gap, re * sin + im * cos);
        }
    }

    @Override
    public void add(long to, long from, long gap, int count) {
        for (long at = 0; at < 8L * count; at += 8) {
            set(to + at, get(to + at) + get(from + at));
            set(to + at + gap, get(to + at + gap) + get(from + at + gap));
        }
    }

    @Override
    public void clear(long line, long gap, int count) {
        for (long at = 0; at < 8L * count; at += 8) {
            set(line + at, 0);
            set(line + at + gap, 0);
        }
    }
}
