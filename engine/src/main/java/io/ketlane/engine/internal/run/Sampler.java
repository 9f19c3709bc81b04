package io.ketlane.engine.internal.run;

import io.ketlane.engine.internal.kernel.Kernels;
import io.ketlane.engine.internal.kernel.Reductions;
import io.ketlane.engine.internal.machine.Workers;
import java.lang.ref.Reference;
import java.util.random.RandomGenerator;
import org.agrona.collections.LongLongConsumer;

/** Draws basis states in proportion to their squared amplitudes. Its memory does not grow with the shots. */
final class Sampler {
    /** A draw finds its chunk by the chunks' sums, and then reads only that chunk. */
    private static final int CHUNK_QUBITS = 8;

    /** Bounds the chunks' sums at 32 MiB. */
    private static final int MAX_CHUNK_BITS = 22;

    /** How many batches are made before their outcomes are handed over. */
    private static final int WAVE = 128;

    private final Blocks blocks;
    private final Kernels f64;
    private final int chunkQubits;

    /** The squared length of all before each chunk, and then of the whole state. */
    private final double[] below;

    /** A batch's distinct outcomes, in ascending order. */
    private record Hits(long[] indices, int[] counts, int size) {}

    Sampler(Blocks blocks) {
        this.blocks = blocks;
        f64 = blocks.engine().settings.kernels().f64();
        int stored = blocks.state().storedQubits();
        chunkQubits = Math.min(blocks.qubits(), Math.max(CHUNK_QUBITS, stored - MAX_CHUNK_BITS));
        below = new double[(1 << (stored - chunkQubits)) + 1];
        var _ = blocks.sum(1, this::weigh);
        for (int chunk = 1; chunk < below.length; chunk++) {
            below[chunk] += below[chunk - 1];
        }
        if (!(total() > 0 && Double.isFinite(total()))) {
            throw new IllegalStateException("a state of squared length " + total() + " cannot be sampled");
        }
    }

    void sample(long shots, RandomGenerator random, LongLongConsumer outcomes) {
        Workers workers = blocks.engine().workers;
        SortedDraws draws = new SortedDraws(shots, random, workers);
        long index = -1;
        long count = 0;
        for (int first = 0; first < draws.batches(); first += WAVE) {
            for (Hits hits : wave(draws, first)) {
                for (int i = 0; i < hits.size; i++) {
                    // Neighbouring batches may end and start on one state.
                    if (hits.indices[i] != index && count > 0) {
                        outcomes.accept(index, count);
                        count = 0;
                    }
                    index = hits.indices[i];
                    count += hits.counts[i];
                }
            }
        }
        if (count > 0) {
            outcomes.accept(index, count);
        }
    }

    private Hits[] wave(SortedDraws draws, int first) {
        Hits[] wave = new Hits[Math.min(WAVE, draws.batches() - first)];
        try {
            blocks.engine()
                    .workers
                    .sweep(wave.length, (worker, i) -> wave[(int) i] = locate(worker, draws.batch(first + (int) i)));
        } finally {
            Reference.reachabilityFence(blocks);
        }
        return wave;
    }

    private void weigh(int worker, long first, long end, double[] sums) {
        Reductions reductions = blocks.engine().settings.kernels().reductions();
        int chunk = (int) (first << (blocks.qubits() - chunkQubits));
        for (long block = first; block < end; block++) {
            long cells = blocks.load(blocks.state(), block, blocks.scratch(worker, 0));
            for (long at = cells; at < cells + 16L * blocks.size(); at += 16L << chunkQubits) {
                sums[0] = 0;
                reductions.innerProduct(at, at, 1 << chunkQubits, sums);
                below[++chunk] = sums[0];
            }
        }
    }

    private Hits locate(int worker, double[] draws) {
        long[] indices =
                new long[(int) Math.min(draws.length, 1L << blocks.state().storedQubits())];
        int[] counts = new int[indices.length];
        double[] cells = new double[2 << chunkQubits];
        double[] reached = new double[1 << chunkQubits];
        int size = 0;
        for (int draw = 0; draw < draws.length; ) {
            int chunk = chunkOf(position(draws[draw]));
            int last = accumulate(worker, chunk, cells, reached);
            for (int i = 0; draw < draws.length && position(draws[draw]) < below[chunk + 1]; draw++) {
                // The last state that has any weight takes whatever rounding has left over.
                while (i < last && reached[i] <= position(draws[draw])) {
                    i++;
                }
                long index = (long) chunk << chunkQubits | i;
                size += size > 0 && indices[size - 1] == index ? 0 : 1;
                indices[size - 1] = index;
                counts[size - 1]++;
            }
        }
        return new Hits(indices, counts, size);
    }

    private double position(double draw) {
        return Math.min(draw * total(), Math.nextDown(total()));
    }

    /** The last chunk that starts at or before a position. So it has some weight. */
    private int chunkOf(double position) {
        int chunk = 0;
        for (int step = (below.length - 1) / 2; step > 0; step /= 2) {
            chunk += below[chunk + step] <= position ? step : 0;
        }
        return chunk;
    }

    /** Writes the running sum after each state of a chunk, and gives the last state that has any weight. */
    private int accumulate(int worker, int chunk, double[] cells, double[] reached) {
        f64.get(blocks.loadPart((long) chunk << chunkQubits, reached.length, blocks.scratch(worker, 0)), cells);
        int lanes = 1 << f64.laneBits();
        double sum = below[chunk];
        int last = 0;
        for (int i = 0; i < reached.length; i++) {
            int at = 2 * i - (i & (lanes - 1));
            double weight = cells[at] * cells[at] + cells[at + lanes] * cells[at + lanes];
            last = weight > 0 ? i : last;
            sum += weight;
            reached[i] = sum;
        }
        return last;
    }

    private double total() {
        return below[below.length - 1];
    }
}
