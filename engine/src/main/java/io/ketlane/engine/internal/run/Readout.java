package io.ketlane.engine.internal.run;

import io.ketlane.engine.Complex;
import io.ketlane.engine.Precision;
import io.ketlane.engine.internal.kernel.Kernels;
import io.ketlane.engine.internal.kernel.Reductions;
import io.ketlane.engine.internal.plan.lowering.Bits;
import java.lang.ref.Reference;
import java.util.List;
import java.util.random.RandomGenerator;

/**
 * Sums over states. A state is read one L1-sized chunk at a time, with every term applied to a chunk before the next.
 * Chunks are summed in fixed groups, so a result is the same on any number of threads.
 */
public final class Readout {
    private static final int CHUNK_QUBITS = 10;
    private static final int MAX_GROUP_BITS = 10;
    /** Less work than this is done before another thread would wake. */
    private static final int MIN_GROUP_QUBITS = 14;

    private final Engine engine;

    /** Takes the outcomes of sampling, in ascending order. */
    @FunctionalInterface
    public interface Outcomes {
        void accept(long index, long count);
    }

    @FunctionalInterface
    private interface ChunkTask {
        void run(int worker, long first, int count, double[] sums);
    }

    Readout(Engine engine) {
        this.engine = engine;
    }

    /** The sum of {@code <bra|P|ket>} over the strings, which should be sorted by their flips. */
    public Complex product(Amplitudes bra, Amplitudes ket, List<PauliString> strings) {
        requireWithin(bra, ket, strings);
        try {
            return sum(ket, (worker, first, count, sums) -> {
                long kets = chunk(ket, worker, first, count, 0);
                long loaded = -1;
                long bras = 0;
                for (int i = 0; i < strings.size(); i++) {
                    PauliString string = strings.get(i);
                    long partner = first ^ (string.flips() & -count);
                    if (partner != loaded) {
                        bras = partner == first && bra.buffer() == ket.buffer()
                                ? kets
                                : chunk(bra, worker, partner, count, 1);
                        loaded = partner;
                    }
                    sums[2] = 0;
                    sums[3] = 0;
                    reductions()
                            .pauliProduct(
                                    bras, kets, count, low(string.flips(), count), low(string.signs(), count), sums, 2);
                    int sign = Bits.odd(first & string.signs()) ? -1 : 1;
                    sums[0] += sign
                            * (string.weight().re() * sums[2] - string.weight().im() * sums[3]);
                    sums[1] += sign
                            * (string.weight().re() * sums[3] + string.weight().im() * sums[2]);
                }
            });
        } finally {
            Reference.reachabilityFence(bra);
        }
    }

    /** Sets {@code out} to the strings' sum applied to {@code ket}. Both states are f64. */
    public void apply(List<PauliString> strings, Amplitudes ket, Amplitudes out) {
        if (engine.settings.precision() != Precision.F64) {
            throw new IllegalStateException("an operator can be applied only in f64");
        }
        requireWithin(out, ket, strings);
        engine.clear(out);
        try {
            sum(out, (_, first, count, _) -> {
                for (int i = 0; i < strings.size(); i++) {
                    PauliString string = strings.get(i);
                    long source = first ^ (string.flips() & -count);
                    int sign = Bits.odd(source & string.signs()) ? -1 : 1;
                    reductions()
                            .addPauli(
                                    out.address() + 16 * first,
                                    ket.address() + 16 * source,
                                    count,
                                    low(string.flips(), count),
                                    low(string.signs(), count),
                                    sign * string.weight().re(),
                                    sign * string.weight().im());
                }
            });
        } finally {
            Reference.reachabilityFence(ket);
        }
    }

    /** The squared lengths of the parts where a qubit is 0 and 1. Each is exact even when it is tiny. */
    public double[] weights(Amplitudes state, int qubit) {
        Complex both = sum(state, (worker, first, count, sums) -> {
            long cells = chunk(state, worker, first, count, 0);
            int run = qubit < CHUNK_QUBITS ? 1 << qubit : count;
            for (int i = 0; i < count; i += run) {
                int value = (int) ((first + i) >>> qubit & 1);
                sums[value] += run >= 32 ? norm(cells + 16L * i, run, sums) : probabilities(cells, i, run);
            }
        });
        return new double[] {both.re(), both.im()};
    }

    /** Draws basis states in proportion to their squared amplitudes, in one pass and with no memory per shot. */
    public void sample(Amplitudes state, long shots, RandomGenerator random, Outcomes outcomes) {
        try {
            sampleByChunks(state, shots, random, outcomes);
        } finally {
            Reference.reachabilityFence(state);
        }
    }

    private void sampleByChunks(Amplitudes state, long shots, RandomGenerator random, Outcomes outcomes) {
        int count = chunkSize(state);
        double[] masses = new double[(int) ((1L << state.storedQubits()) / count)];
        double total = sum(state, (worker, first, _, sums) -> {
                    masses[(int) (first / count)] = norm(chunk(state, worker, first, count, 0), count, sums);
                    sums[0] += masses[(int) (first / count)];
                })
                .re();
        if (!(total > 0 && Double.isFinite(total))) {
            throw new IllegalStateException("a state of squared length " + total + " cannot be sampled");
        }
        SortedUniforms draws = new SortedUniforms(shots, random);
        int last = masses.length - 1;
        while (masses[last] == 0) {
            last--;
        }
        double below = 0;
        for (int chunk = 0; chunk <= last && draws.remaining() > 0; below += masses[chunk++]) {
            // The last chunk takes whatever rounding has left over.
            double limit = chunk == last ? Double.POSITIVE_INFINITY : (below + masses[chunk]) / total;
            if (draws.peek() < limit) {
                sampleChunk(state, (long) chunk * count, below, total, limit, draws, outcomes);
            }
        }
    }

    private void sampleChunk(
            Amplitudes state,
            long first,
            double below,
            double total,
            double limit,
            SortedUniforms draws,
            Outcomes outcomes) {
        int last = chunkSize(state) - 1;
        long cells = chunk(state, 0, first, last + 1, 0);
        while (last > 0 && probabilities(cells, last, 1) == 0) {
            last--;
        }
        double mass = below;
        for (int i = 0; i <= last && draws.peek() < limit; i++) {
            mass += probabilities(cells, i, 1);
            long hits = draws.takeBelow(i == last ? limit : Math.min(limit, mass / total));
            if (hits > 0) {
                outcomes.accept(first + i, hits);
            }
        }
    }

    private double norm(long cells, int count, double[] sums) {
        sums[2] = 0;
        reductions().pauliProduct(cells, cells, count, 0, 0, sums, 2);
        return sums[2];
    }

    private double probabilities(long cells, int first, int count) {
        Kernels f64 = engine.settings.kernels().f64();
        double sum = 0;
        for (int i = first; i < first + count; i++) {
            double re = f64.get(cells + f64.offsetOf(i));
            double im = f64.get(cells + f64.offsetOf(i) + f64.imaginaryOffset());
            sum += re * re + im * im;
        }
        return sum;
    }

    /** Runs a task on each chunk, and adds up its first two sums. Two more are its own to use. */
    private Complex sum(Amplitudes state, ChunkTask task) {
        int count = chunkSize(state);
        int groupBits = Math.clamp(state.storedQubits() - MIN_GROUP_QUBITS, 0, MAX_GROUP_BITS);
        long span = 1L << (state.storedQubits() - groupBits);
        double[][] sums = new double[1 << groupBits][];
        try {
            engine.workers.sweep(sums.length, (worker, group) -> {
                double[] own = new double[4];
                for (long first = group * span; first < (group + 1) * span; first += count) {
                    task.run(worker, first, count, own);
                }
                sums[(int) group] = own;
            });
        } finally {
            Reference.reachabilityFence(state);
        }
        double re = 0;
        double im = 0;
        for (double[] own : sums) {
            re += own[0];
            im += own[1];
        }
        return new Complex(re, im);
    }

    /** The address of a chunk as f64 cells. An f32 chunk is widened into one of two places. */
    private long chunk(Amplitudes state, int worker, long first, int count, int place) {
        if (engine.amplitudeBits() == 4) {
            return state.address() + 16 * first;
        }
        long wide = engine.scratch(worker, 32L * count) + 16L * count * place;
        reductions().widen(state.address() + 8 * first, wide, count);
        return wide;
    }

    private void requireWithin(Amplitudes first, Amplitudes second, List<PauliString> strings) {
        long qubits = 0;
        for (PauliString string : strings) {
            qubits |= string.flips();
        }
        if (first.storedQubits() != second.storedQubits()
                || !first.kernels().equals(engine.kernels)
                || !second.kernels().equals(engine.kernels)
                || qubits >>> first.storedQubits() != 0) {
            throw new IllegalStateException("an operator reaches outside its states");
        }
    }

    private static int chunkSize(Amplitudes state) {
        return 1 << Math.min(CHUNK_QUBITS, state.storedQubits());
    }

    private static int low(long mask, int count) {
        return (int) mask & (count - 1);
    }

    private Reductions reductions() {
        return engine.settings.kernels().reductions();
    }
}
