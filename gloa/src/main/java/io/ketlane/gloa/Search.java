package io.ketlane.gloa;

import io.ketlane.engine.Backend;
import io.ketlane.engine.Circuit;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.Simulator;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/** What every method shares: the problem, the clock, and the best circuit so far. */
final class Search {
    private static final long REPORT_NANOS = 250_000_000;

    final Synthesizer.Options options;
    final ComplexMatrix target;
    final int qubits;
    final Graph graph;
    final Backend backend;
    /** The infidelity to reach. */
    final double goal;

    final LongAdder evaluations = new LongAdder();

    private final Simulator simulator;
    private final Thread caller = Thread.currentThread();
    private final long start = System.nanoTime();
    private final List<Synthesis> history = new ArrayList<>();
    private @Nullable Synthesis best;
    private long lastReport = start;

    Search(Synthesizer.Options options, ComplexMatrix given, Simulator simulator, Backend backend) {
        this.options = options;
        this.simulator = simulator;
        this.backend = backend;
        qubits = Targets.qubitsOf(given);
        target = nearestUnitary(given);
        graph = options.coupling().on(qubits);
        goal = Math.max(1 - options.fidelity(), 1e-20);
    }

    /** A file's rounding would put a fidelity of 1 out of reach. Newton's iteration squares the error at each step. */
    private ComplexMatrix nearestUnitary(ComplexMatrix given) {
        ComplexMatrix matrix = given;
        for (int step = 0; step < 3 && matrix.unitarityError() > 1e-15; step++) {
            ComplexMatrix old = matrix;
            ComplexMatrix cubed = simulator.multiply(old, simulator.multiply(old.adjoint(), old));
            matrix = ComplexMatrix.of(
                    old.rows(),
                    old.rows(),
                    (r, c) -> old.get(r, c).times(1.5).minus(cubed.get(r, c).times(0.5)));
        }
        return matrix;
    }

    /** Any thread may ask. */
    boolean isStopped() {
        return System.nanoTime() - start > options.timeLimitNanos() || caller.isInterrupted();
    }

    /** Whether to go on. The calling thread asks between generations, which is also when progress is reported. */
    boolean proceed() {
        if (best != null && System.nanoTime() - lastReport > REPORT_NANOS) {
            lastReport = System.nanoTime();
            options.progress().accept(best.at(seconds(), evaluations.sum(), List.of()));
        }
        return !isStopped();
    }

    Fitter newFitter() {
        return new Fitter(target, RowKernels.of(backend), this::isStopped);
    }

    boolean hasReachedGoal() {
        return best != null && best.reachedGoal();
    }

    /** Keeps a circuit if it is the best so far, and tells whether it meets the goal. The engine measures it afresh. */
    boolean offer(Circuit circuit) {
        if (circuit.operations().size() > options.maxGates()) {
            return false;
        }
        double fidelity = Math.min(1, simulator.unitary(circuit).traceFidelity(target));
        // The engine's own rounding is allowed for, or a fidelity of 1 could never be met.
        Synthesis found = new Synthesis(
                circuit, fidelity, 1 - fidelity <= Math.max(goal, 1e-14), seconds(), evaluations.sum(), List.of());
        if (best == null || isBetter(found, best)) {
            best = found;
            history.add(found);
            options.progress().accept(found);
        }
        return found.reachedGoal();
    }

    Synthesis result() {
        if (best == null) {
            throw new IllegalStateException("no circuit was offered");
        }
        return best.at(seconds(), evaluations.sum(), List.copyOf(history));
    }

    private boolean isBetter(Synthesis found, Synthesis old) {
        if (!found.reachedGoal() || !old.reachedGoal()) {
            return found.reachedGoal() || (!old.reachedGoal() && found.fidelity() > old.fidelity() + 1e-15);
        } else if (options.gates().isCliffordT() && found.tCount() != old.tCount()) {
            return found.tCount() < old.tCount();
        } else if (options.method() == Synthesizer.Method.GLOA && options.gloa().costWeight > 0) {
            return Genome.cost(found.circuit()) < Genome.cost(old.circuit());
        }
        return found.twoQubitGates() != old.twoQubitGates()
                ? found.twoQubitGates() < old.twoQubitGates()
                : found.gates() < old.gates();
    }

    private double seconds() {
        return (System.nanoTime() - start) / 1e9;
    }
}
