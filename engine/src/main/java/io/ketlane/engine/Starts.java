package io.ketlane.engine;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Checks what a noisy run starts from: its parameters' values, and its initial state. */
final class Starts {
    /** Wide enough for a state that was stored in f32. */
    private static final double LENGTH_TOLERANCE = 1e-4;

    private Starts() {}

    /** The values are in the order of {@link Circuit#parameters}. */
    static Circuit bind(Circuit circuit, double[] values) {
        List<String> names = circuit.parameters();
        if (values.length > names.size()) {
            throw new InvalidInputException("the circuit has " + names.size() + " parameters, not " + values.length);
        }
        Map<String, Double> named = new HashMap<>();
        for (int i = 0; i < values.length; i++) {
            named.put(names.get(i), values[i]);
        }
        return circuit.bind(named);
    }

    static void check(StateVector state, Simulator simulator, Circuit circuit) {
        var _ = state.dataFor(simulator, circuit.qubits());
        double squared = state.innerProduct(state).re();
        if (!(Math.abs(squared - 1) <= LENGTH_TOLERANCE)) {
            throw new InvalidInputException(
                    String.format(Locale.ROOT, "an initial state must have length 1, not %.6g", Math.sqrt(squared)));
        }
    }
}
