package io.ketlane.engine.internal.method;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.InvalidInputException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Values that are given in the order of {@link Circuit#parameters}. */
public final class ParameterValues {
    private ParameterValues() {}

    public static void requireAll(List<String> parameters, double[] values) {
        if (values.length < parameters.size()) {
            throw new InvalidInputException("the parameter " + parameters.get(values.length) + " has no value");
        } else if (values.length > parameters.size()) {
            throw new InvalidInputException(
                    "the circuit has " + parameters.size() + " parameters, not " + values.length);
        }
    }

    public static Circuit bind(Circuit circuit, double[] values) {
        requireAll(circuit.parameters(), values);
        Map<String, Double> named = new HashMap<>();
        for (int i = 0; i < values.length; i++) {
            named.put(circuit.parameters().get(i), values[i]);
        }
        return circuit.bind(named);
    }
}
