package io.ketlane.gloa;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.Gate;
import io.ketlane.engine.Operation;
import java.util.List;

/** A circuit that a search found. It equals the target only up to a global phase. */
public final class Synthesis {
    private final Circuit circuit;
    private final double fidelity;
    private final boolean reachedGoal;
    private final double seconds;
    private final long evaluations;
    private final List<Synthesis> history;

    Synthesis(
            Circuit circuit,
            double fidelity,
            boolean reachedGoal,
            double seconds,
            long evaluations,
            List<Synthesis> history) {
        this.circuit = circuit;
        this.fidelity = fidelity;
        this.reachedGoal = reachedGoal;
        this.seconds = seconds;
        this.evaluations = evaluations;
        this.history = history;
    }

    Synthesis at(double laterSeconds, long laterEvaluations, List<Synthesis> steps) {
        return new Synthesis(circuit, fidelity, reachedGoal, laterSeconds, laterEvaluations, steps);
    }

    /** The circuit. */
    public Circuit circuit() {
        return circuit;
    }

    /** The trace fidelity, recomputed by simulating {@link #circuit}. */
    public double fidelity() {
        return fidelity;
    }

    /** Whether that is the fidelity asked for. If not, this is the closest circuit found. */
    public boolean reachedGoal() {
        return reachedGoal;
    }

    /** The number of gates. */
    public int gates() {
        return circuit.operations().size();
    }

    /** The number of two-qubit gates. */
    public int twoQubitGates() {
        return circuit.twoQubitGates();
    }

    /** The number of T and T† gates, with or without a control. */
    public int tCount() {
        return (int) circuit.operations().stream()
                .filter(operation -> operation instanceof Operation.Unitary unitary
                        && (unitary.gate().kind() == Gate.Kind.T
                                || unitary.gate().kind() == Gate.Kind.TDG))
                .count();
    }

    /** How long the search had run. */
    public double seconds() {
        return seconds;
    }

    /** How many circuits it had scored. */
    public long evaluations() {
        return evaluations;
    }

    /** Each circuit that was the best when it was found. Only a search's final result has these. */
    public List<Synthesis> history() {
        return history;
    }
}
