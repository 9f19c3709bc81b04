package io.ketlane.engine.internal.method;

import io.ketlane.engine.internal.pauli.PauliSum;
import org.jspecify.annotations.Nullable;

/**
 * Gates that a {@link PureMethod} has prepared for many runs, on several threads at once. {@code values} has one number
 * for each parameter. {@code start} is the state that a run begins with, or null for |0…0⟩.
 */
public interface CompiledGates {
    double[] NO_VALUES = {};

    /** Overwrites a state with the result of a run. */
    void run(State state, @Nullable State start, double[] values);

    /** Applies the gates to whatever the state holds. */
    void applyTo(State state, double[] values);

    /** An expectation at the end of a run. */
    double expectation(PauliSum observable, @Nullable State start, double[] values);

    /** The same with its derivatives. Only a method that {@link PureMethod#differentiates} is asked. */
    default Derivatives gradient(PauliSum observable, @Nullable State start, double[] values) {
        throw new UnsupportedOperationException("this method gives no gradients");
    }

    /** The same gates, whose expectations and gradients use a sibling's threads and memory. */
    default CompiledGates on(PureMethod sibling) {
        return this;
    }

    /** How a run goes, as lines for a person. */
    String explain(boolean fromZero);
}
