package io.ketlane.gloa.internal.synthesis.scoring;

import io.ketlane.engine.Backend;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.internal.machine.Workers;
import io.ketlane.gloa.internal.synthesis.kernel.ScoreKernels;
import io.ketlane.gloa.internal.synthesis.kernel.ScratchLayout;
import java.lang.ref.Reference;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Shares the scoring of a batch among threads. One thread at a time may use it. */
public final class ParallelScorer implements AutoCloseable {
    /** The candidates in one task: whole groups, and enough of them to outweigh handing them to another thread. */
    private static final int CHUNK = 6 * ScratchLayout.GROUP;

    private final Workers workers;
    private final Workers.Task task = this::scoreChunk;
    private final Scorer scoring;
    private final Runnable eachChunk;
    private @Nullable CandidateBatch batch;
    private double[] results = {};

    public ParallelScorer(ComplexMatrix target, int threads, Backend backend) {
        this(target, threads, backend, () -> {});
    }

    /**
     * {@code eachChunk} runs before every few dozen candidates, on any of the threads, and may throw to end a batch.
     */
    public ParallelScorer(ComplexMatrix target, int threads, Backend backend, Runnable eachChunk) {
        this.eachChunk = eachChunk;
        workers = new Workers(threads);
        scoring = new Scorer(target, threads, ScoreKernels.of(backend));
    }

    /** Writes each candidate's trace fidelity. */
    public void run(CandidateBatch candidates, double[] fidelities) {
        batch = candidates;
        results = fidelities;
        try {
            workers.forEach(Math.ceilDiv(candidates.count, CHUNK), task);
        } finally {
            Reference.reachabilityFence(scoring);
        }
    }

    @Override
    public void close() {
        workers.close();
        scoring.close();
    }

    private void scoreChunk(int worker, long chunk) {
        eachChunk.run();
        CandidateBatch candidates = Objects.requireNonNull(batch);
        int first = (int) chunk * CHUNK;
        scoring.score(worker, candidates, first, Math.min(candidates.count, first + CHUNK), results);
    }
}
