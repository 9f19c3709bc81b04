package io.ketlane.gloa;

import io.ketlane.engine.Circuit;
import io.ketlane.gloa.internal.synthesis.MeasuredCircuit;
import io.ketlane.gloa.internal.synthesis.search.FoundCircuit;
import java.util.List;

/** A circuit that a synthesizer found. It equals the target only up to a global phase. */
public final class Synthesis {
    private final FoundCircuit found;
    private final double distance;
    private final List<Synthesis> history;

    Synthesis(MeasuredCircuit answer, List<MeasuredCircuit> history) {
        found = answer.found();
        distance = answer.distance();
        this.history =
                history.stream().map(step -> new Synthesis(step, List.of())).toList();
    }

    /** The circuit. */
    public Circuit circuit() {
        return found.circuit();
    }

    /** The trace fidelity on the target's columns, recomputed by simulating {@link #circuit}. */
    public double fidelity() {
        return found.fidelity();
    }

    /**
     * The operator distance from the target, up to a phase, by the same simulation. Where a circuit is too long to run
     * on every column, as one for a random unitary on 9 or 10 qubits is, this and the fidelity are estimates from
     * random states.
     */
    public double distance() {
        return distance;
    }

    /** Whether the fidelity and the distance are those asked for. If not, this is the closest circuit found. */
    public boolean reachedGoal() {
        return found.reachedGoal();
    }

    /** The number of gates. */
    public int gates() {
        return found.gates();
    }

    /** The number of two-qubit gates. */
    public int twoQubitGates() {
        return found.circuit().twoQubitGates();
    }

    /** The number of T and T† gates, with or without a control. */
    public int tCount() {
        return found.tCount();
    }

    /** How long the search had run. */
    public double seconds() {
        return found.seconds();
    }

    /** How many circuits it had scored. */
    public long evaluations() {
        return found.evaluations();
    }

    /** Each circuit that was the best when it was found. Only a search's final result has these. */
    public List<Synthesis> history() {
        return history;
    }
}
