package io.ketlane.gloa;

import io.ketlane.engine.Backend;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.internal.machine.Interrupts;
import io.ketlane.gloa.internal.synthesis.scoring.ParallelScorer;

/** Scores batches of candidates by their trace fidelity to one target. Scoring allocates nothing. */
public final class FitnessEvaluator implements AutoCloseable {
    private final int qubits;
    private final ParallelScorer evaluation;

    private FitnessEvaluator(ComplexMatrix target, int threads, Backend backend) {
        qubits = Targets.qubitsOf(target);
        evaluation = new ParallelScorer(target, threads, backend, Interrupts::check);
    }

    /** An evaluator for a unitary on 1 to 5 qubits. */
    public static FitnessEvaluator of(ComplexMatrix target, int threads, Backend backend) {
        return new FitnessEvaluator(target, threads, backend);
    }

    /**
     * Writes each candidate's {@code |Tr(U_target† U)| / N} to {@code fidelities}.
     *
     * @throws java.util.concurrent.CancellationException if the calling thread is interrupted, which it then stays
     */
    public synchronized void evaluate(Candidates candidates, double[] fidelities) {
        if (candidates.qubits() != qubits || fidelities.length < candidates.count()) {
            throw new InvalidInputException(
                    "the evaluator needs candidates on " + qubits + " qubits, and room for each result");
        }
        evaluation.run(candidates.batch, fidelities);
    }

    @Override
    public synchronized void close() {
        evaluation.close();
    }
}
