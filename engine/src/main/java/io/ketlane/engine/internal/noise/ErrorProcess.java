package io.ketlane.engine.internal.noise;

import io.ketlane.engine.Gate;
import io.ketlane.engine.Operation.Unitary;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A channel in the form that runs need. Its <em>events</em> come at a rate that does not depend on the state, so a
 * trajectory can draw them all before it runs.
 */
public sealed interface ErrorProcess permits Depolarizing, PauliErrors, KrausOperators {
    /** The choice of an event whose operator depends on the state. */
    long BY_STATE = -1;

    int qubits();

    /** The probability of an event. */
    double rate();

    /** The operator where there is no event, or null for the identity. */
    default @Nullable Gate usual() {
        return null;
    }

    /** Which operator an event with these 64 random bits applies, or {@link #BY_STATE}. */
    long choice(long ticket);

    /** Adds a chosen operator, which is unitary, on these qubits. */
    void addChosen(long choice, List<Integer> qubits, List<Unitary> out);

    /** The Kraus operators, each interleaved by rows. */
    List<double[]> operators();

    /** Whether it leaves a qubit at 0 as it is. Only a process on one qubit is asked. */
    default boolean keepsZero() {
        return operators().stream().allMatch(matrix -> matrix[4] == 0 && matrix[5] == 0);
    }

    /** A ticket as a number from 0 up to 1. */
    static double uniform(long ticket) {
        return (ticket >>> 11) * 0x1p-53;
    }
}
