package io.ketlane.gloa.internal.scoring;

import io.ketlane.engine.Backend;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.internal.machine.Workers;
import io.ketlane.gloa.internal.kernel.Desk;
import io.ketlane.gloa.internal.kernel.ScoreKernels;
import java.lang.ref.Reference;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Shares the scoring of a batch among threads. One thread at a time may use it. */
public final class Evaluation implements AutoCloseable {
    /** Whole groups, and enough candidates to outweigh handing them to another thread. */
    private static final int CHUNK = 6 * Desk.GROUP;

    private final Workers workers;
    private final Workers.Task task = this::scoreChunk;
    private final Scoring scoring;
    private @Nullable Strings batch;
    private double[] results = {};

    public Evaluation(ComplexMatrix target, int threads, Backend backend) {
        workers = new Workers(threads);
        scoring = new Scoring(target, threads, ScoreKernels.of(backend));
    }

    /** Writes each candidate's trace fidelity. */
    public void run(Strings strings, double[] fidelities) {
        batch = strings;
        results = fidelities;
        try {
            workers.forEach(Math.ceilDiv(strings.count, CHUNK), task);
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
        Strings strings = Objects.requireNonNull(batch);
        int first = (int) chunk * CHUNK;
        scoring.score(worker, strings, first, Math.min(strings.count, first + CHUNK), results);
    }
}
