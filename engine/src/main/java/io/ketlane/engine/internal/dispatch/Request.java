package io.ketlane.engine.internal.dispatch;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.internal.method.ParameterValues;
import io.ketlane.engine.internal.method.State;
import io.ketlane.engine.internal.noise.Noise;
import io.ketlane.engine.internal.pauli.PauliSum;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What is to be run, before any reduction.
 *
 * @param initial the state that runs start from, or null for |0…0⟩
 * @param kept observables for which the state must also hold the qubits that they flip
 * @param wholeState whether the caller sees the state itself, on every declared qubit
 * @param gradient whether derivatives are wanted
 */
public record Request(
        Circuit circuit,
        Noise noise,
        @Nullable State initial,
        List<PauliSum> kept,
        boolean wholeState,
        boolean gradient) {
    /** Wide enough for a state that was stored in f32. */
    private static final double LENGTH_TOLERANCE = 1e-4;

    public static Request of(Circuit circuit, Noise noise) {
        return new Request(circuit, noise, null, List.of(), false, false);
    }

    /** The same at these values of the circuit's parameters. */
    public Request bound(double[] values) {
        return new Request(ParameterValues.bind(circuit, values), noise, initial, kept, wholeState, gradient);
    }

    public Request startingFrom(@Nullable State state) {
        return new Request(circuit, noise, state, kept, wholeState, gradient);
    }

    public Request keeping(List<PauliSum> observables) {
        return new Request(circuit, noise, initial, observables, wholeState, gradient);
    }

    public Request withWholeState(boolean whole) {
        return new Request(circuit, noise, initial, kept, whole, gradient);
    }

    public Request withGradient(boolean derivatives) {
        return new Request(circuit, noise, initial, kept, wholeState, derivatives);
    }

    /** Whether a state of the caller's goes in or comes out. */
    boolean sharesState() {
        return wholeState || initial != null;
    }

    /** Noise and measurements take the initial state's weights as probabilities, so they need this. */
    public static void requireUnitLength(State initial) {
        double squared = initial.squaredLength();
        if (!(Math.abs(squared - 1) <= LENGTH_TOLERANCE)) {
            throw new InvalidInputException(
                    String.format(Locale.ROOT, "an initial state must have length 1, not %.6g", Math.sqrt(squared)));
        }
    }
}
