package io.ketlane.gloa;

import io.ketlane.engine.Circuit;
import io.ketlane.gloa.internal.search.Found;
import java.util.List;

/** A circuit that a search found. It equals the target only up to a global phase. */
public final class Synthesis {
    private final Found found;
    private final List<Synthesis> history;

    Synthesis(Found found, List<Found> history) {
        this.found = found;
        this.history =
                history.stream().map(step -> new Synthesis(step, List.of())).toList();
    }

    /** The circuit. */
    public Circuit circuit() {
        return found.circuit();
    }

    /** The trace fidelity, recomputed by simulating {@link #circuit}. */
    public double fidelity() {
        return found.fidelity();
    }

    /** Whether that is the fidelity asked for. If not, this is the closest circuit found. */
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
