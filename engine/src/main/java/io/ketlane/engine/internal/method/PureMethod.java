package io.ketlane.engine.internal.method;

import io.ketlane.engine.Operation.Unitary;
import java.util.List;

/** A method that holds one pure {@link State} at a time. Only {@link #newState} is required; the rest are for speed. */
public non-sealed interface PureMethod extends Method {
    /** A new state |0…0⟩, which the caller closes. */
    State newState(int qubits);

    /** A new state with the amplitudes of one of this method's, or of a {@link #sibling}'s. */
    default State copyOf(State source) {
        return State.filled(newState(source.qubits()), copy -> copy.copyFrom(source));
    }

    /** Whether one more state of this size would fit in memory now. */
    default boolean fits(int qubits) {
        return true;
    }

    /** Prepares gates for many runs. {@code parameters} gives the order of each run's values. */
    default CompiledGates compile(List<Unitary> gates, int qubits, List<String> parameters) {
        return new PlainGates(this, gates, qubits, parameters);
    }

    /** The same for constant gates that take turns with many others on one state, so that it pays to keep more of each. */
    default CompiledGates compileRecurring(List<Unitary> gates, int qubits) {
        return compile(gates, qubits, List.of());
    }

    /** Whether its compiled gates offer {@link CompiledGates#gradient}. */
    default boolean differentiates() {
        return false;
    }

    /** Whether threads should each take whole runs on a {@link #sibling}, rather than share the work of one state. */
    default boolean runsSideBySide(int qubits) {
        return false;
    }

    /**
     * The same method with threads and memory of its own, which the caller closes. Compiled gates run on the states of
     * either. A method that has nothing to close may give itself.
     */
    default PureMethod sibling(int threads) {
        return this;
    }
}
