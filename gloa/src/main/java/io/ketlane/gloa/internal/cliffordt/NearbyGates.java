package io.ketlane.gloa.internal.cliffordt;

import java.util.ArrayList;
import java.util.List;

/**
 * Lists every exact gate within ε of a target, up to some exponent k.
 *
 * <p>Each of a gate's four real coordinates solves a {@link GridProblem}, which has about 3ε·2^k solutions. The four
 * squares must add up to 1. So a hash table holds the pairs that make u, by |u|², and each pair that makes t looks up 1
 * − |t|². A general target needs 2^k near ε^-1.5, which is 1/ε pairs. An exact word needs only its own k.
 */
final class NearbyGates {
    /** Sums of squares must fit in a long. */
    private static final int MAX_EXPONENT = 56;

    private static final long MIXER = 0x9E3779B97F4A7C15L;

    /** The candidates a + b√2 for one coordinate, times √2^(k+1), with the {@link #key} of each one's square. */
    private record Coordinates(long[] a, long[] b, long[] keys) {
        static Coordinates near(BigReal value, double epsilon, int k) {
            List<ZRoot2> points = GridProblem.near(value, epsilon, k + 1, Integer.MAX_VALUE);
            Coordinates all =
                    new Coordinates(new long[points.size()], new long[points.size()], new long[points.size()]);
            for (int i = 0; i < points.size(); i++) {
                long a = points.get(i).a().longValueExact();
                long b = points.get(i).b().longValueExact();
                all.a[i] = a;
                all.b[i] = b;
                all.keys[i] = key(a * a + 2 * b * b, 2 * a * b);
            }
            return all;
        }
    }

    /** The candidates for a complex entry. Pair i has the real part i / width, and the imaginary part i % width. */
    private record Entries(Coordinates x, Coordinates y) {
        static Entries near(BigComplex value, double epsilon, int k) {
            return new Entries(Coordinates.near(value.x(), epsilon, k), Coordinates.near(value.y(), epsilon, k));
        }

        /** Gives each pair that is in Z[ω], with the key of twice its squared length. */
        void forEach(PairVisitor visitor) {
            for (int i = 0; i < x.a.length; i++) {
                for (int j = 0; j < y.a.length; j++) {
                    if (((x.a[i] ^ y.a[j]) & 1) == 0) {
                        visitor.visit(i * y.a.length + j, x.keys[i] + y.keys[j]);
                    }
                }
            }
        }

        int size() {
            return x.a.length * y.a.length;
        }

        ZOmega get(int pair) {
            int i = pair / y.a.length;
            int j = pair % y.a.length;
            return ZOmega.of(x.b[i], (x.a[i] + y.a[j]) / 2, y.b[j], (y.a[j] - x.a[i]) / 2);
        }

        long keyOf(int pair) {
            return x.keys[pair / y.a.length] + y.keys[pair % y.a.length];
        }
    }

    private interface PairVisitor {
        void visit(int pair, long key);
    }

    private NearbyGates() {}

    /** The largest exponent at which a coordinate has at most about this many candidates, and at least 1. */
    static int exponentFor(int candidates, double epsilon) {
        return Math.clamp(Math.getExponent(candidates / (Math.sqrt(8) * epsilon)), 1, MAX_EXPONENT);
    }

    /** The gates within ε whose exponent is at most k. */
    static List<ExactGate> within(BigUnitary target, double epsilon, int k) {
        List<ExactGate> gates = new ArrayList<>();
        for (int omegaPower = 0; omegaPower < 2; omegaPower++) {
            BigComplex phase = ExactGate.phase(omegaPower);
            join(
                    Entries.near(target.u().times(phase), epsilon, k),
                    Entries.near(target.t().times(phase), epsilon, k),
                    k,
                    omegaPower,
                    gates);
        }
        gates.removeIf(gate -> gate.toUnitary().distanceTo(target) > epsilon);
        return gates;
    }

    private static void join(Entries us, Entries ts, int k, int omegaPower, List<ExactGate> out) {
        // Each slot starts a chain of pairs, which are numbered from 1.
        int shift = Long.numberOfLeadingZeros(us.size() | 1);
        int[] slots = new int[1 << (Long.SIZE - shift)];
        int[] next = new int[us.size() + 1];
        us.forEach((pair, key) -> {
            int slot = (int) (key >>> shift);
            next[pair + 1] = slots[slot];
            slots[slot] = pair + 1;
        });
        long total = key(2L << k, 0);
        ts.forEach((pair, key) -> {
            for (int link = slots[(int) ((total - key) >>> shift)]; link > 0; link = next[link]) {
                if (us.keyOf(link - 1) == total - key) {
                    ExactGate gate = new ExactGate(us.get(link - 1), ts.get(pair), k, omegaPower);
                    if (gate.u().absSquared().plus(gate.t().absSquared()).equals(ZRoot2.twoTo(k))) {
                        out.add(gate);
                    }
                }
            }
        });
    }

    /** A hash of a + b√2 that adds as the numbers do. */
    private static long key(long a, long b) {
        return (a + b * MIXER) * MIXER;
    }
}
