package io.ketlane.engine.internal.exact;

import io.ketlane.engine.Operation.Control;
import io.ketlane.engine.Operation.Unitary;
import io.ketlane.engine.internal.algebra.Decompositions;
import io.ketlane.engine.internal.algebra.Dense;
import io.ketlane.engine.internal.machine.Interrupts;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.TimeUnit;

/**
 * Writes a unitary, an isometry or a state as CX, U, P and one GPHASE, exactly and with no ancilla. On more than two
 * qubits, an interrupt ends it with a {@code CancellationException}.
 *
 * @param tolerance how far an entry or an angle may be from a cheaper structure that is then taken for it
 * @param threads how many may work; it changes no result
 */
public record ExactCircuits(Decompositions algebra, double tolerance, int threads) {
    /** One more qubit would take two million CX. */
    public static final int MAX_QUBITS = 10;

    /** The tolerance that allows for rounding errors and nothing more. */
    public static final double STRICT_TOLERANCE = 3e-14;

    /**
     * Up to this many qubits, an isometry is also completed to a unitary and decomposed as that, which may show more
     * structure.
     */
    private static final int COMPLETED_QUBITS = 8;

    /** A matrix with fewer entries is decomposed in less time than threads take to start. */
    private static final int PARALLEL_ENTRIES = 1 << 14;

    /** On one thread, to within rounding. */
    public ExactCircuits(Decompositions algebra) {
        this(algebra, STRICT_TOLERANCE, 1);
    }

    /** The CX gates of a unitary with no structure: 22/48 · 4^n − 3/2 · 2^n + 5/3. No unitary takes more. */
    public static long genericCxCount(int qubits) {
        return qubits < 2 ? 0 : ((11L << (2 * qubits)) - (36L << qubits) + 40) / 24;
    }

    /**
     * Gates on n qubits whose first 2^m columns are the given orthonormal ones. So the first m qubits are the input,
     * and the others come in as |0⟩.
     */
    public List<Unitary> gates(Dense columns, List<Integer> qubits) {
        return within(Long.MAX_VALUE, columns, qubits).orElseThrow();
    }

    /** The same, unless it is soon clear that they would take far more CX than a budget. */
    public Optional<List<Unitary>> within(long budget, Dense columns, List<Integer> qubits) {
        if (threads == 1 || columns.rows * columns.columns < PARALLEL_ENTRIES) {
            return attempt(budget, columns, qubits).map(StepSequence::gates);
        }
        // Closing the pool waits for its threads, so none is still at work when this returns or throws.
        try (ForkJoinPool pool = new ForkJoinPool(threads)) {
            ForkJoinTask<Optional<StepSequence>> task = pool.submit(() -> attempt(budget, columns, qubits));
            try {
                task.quietlyJoin(Long.MAX_VALUE, TimeUnit.NANOSECONDS);
            } catch (InterruptedException _) {
                // This passes the interrupt on to the pool's threads.
                pool.shutdownNow();
                Thread.currentThread().interrupt();
                Interrupts.check();
            }
            return task.join().map(StepSequence::gates);
        }
    }

    /** The same for a unitary under controls. */
    List<Unitary> controlled(Dense unitary, List<Integer> targets, List<Control> controls) {
        Decomposer decomposer = new Decomposer(algebra, tolerance, Long.MAX_VALUE);
        return TwoQubitBlocks.write(
                        decomposer.controlled(algebra.nearestIsometry(unitary), targets, controls), tolerance)
                .gates();
    }

    private Optional<StepSequence> attempt(long budget, Dense columns, List<Integer> qubits) {
        Decomposer decomposer = new Decomposer(algebra, tolerance, budget);
        try {
            if (columns.columns == 1) {
                return Optional.of(new StateDecomposition(decomposer).of(columns, qubits));
            }
            StepSequence direct = TwoQubitBlocks.write(
                    new Isometries(decomposer).of(algebra.nearestIsometry(columns), qubits), tolerance);
            if (columns.columns == columns.rows || qubits.size() > COMPLETED_QUBITS) {
                return Optional.of(direct);
            }
            return Optional.of(attempt(direct.cxCount(), Isometries.completed(columns), qubits)
                    .map(direct::orCheaper)
                    .orElse(direct));
        } catch (Decomposer.OverBudget hopeless) {
            return Optional.empty();
        }
    }
}
