package io.ketlane.gloa;

import io.ketlane.engine.Backend;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.internal.machine.Workers;
import io.ketlane.gloa.internal.kernel.ScoreKernels;
import io.ketlane.gloa.internal.scoring.Scoring;
import java.lang.ref.Reference;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Scores batches of candidates by their trace fidelity to one target. Scoring allocates nothing. */
public final class FitnessEvaluator implements AutoCloseable {
    /** Enough candidates to outweigh handing them to another thread. */
    private static final int CHUNK = 48;

    private final int qubits;
    private final Workers workers;
    private final Workers.Task task = this::scoreChunk;
    private final Scoring scoring;
    private @Nullable Candidates batch;
    private double[] results = {};

    private FitnessEvaluator(ComplexMatrix target, int threads, Backend backend) {
        qubits = Targets.qubitsOf(target);
        workers = new Workers(threads);
        scoring = new Scoring(target, threads, ScoreKernels.of(backend));
    }

    /** An evaluator for a unitary on 1 to 5 qubits. */
    public static FitnessEvaluator of(ComplexMatrix target, int threads, Backend backend) {
        return new FitnessEvaluator(target, threads, backend);
    }

    /** Writes each candidate's {@code |Tr(U_target† U)| / N} to {@code fidelities}. */
    public synchronized void evaluate(Candidates candidates, double[] fidelities) {
        if (candidates.qubits() != qubits || fidelities.length < candidates.count()) {
            throw new InvalidInputException(
                    "the evaluator needs candidates on " + qubits + " qubits, and room for each result");
        }
        batch = candidates;
        results = fidelities;
        try {
            workers.forEach(Math.ceilDiv(candidates.count(), CHUNK), task);
        } finally {
            Reference.reachabilityFence(scoring);
        }
    }

    @Override
    public synchronized void close() {
        workers.close();
        scoring.close();
    }

    private void scoreChunk(int worker, long chunk) {
        Candidates candidates = Objects.requireNonNull(batch);

        int first = (int) chunk * CHUNK;
        scoring.score(worker, candidates.strings, first, Math.min(candidates.count(), first + CHUNK), results);
    }
}
