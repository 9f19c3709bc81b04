package io.ketlane.engine.internal.method;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.Operation.Unitary;
import io.ketlane.engine.internal.pauli.PauliSum;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The compiled gates of a method that prepares nothing: each run binds the gates, and applies them. */
record PlainGates(PureMethod method, List<Unitary> gates, int qubits, List<String> parameters)
        implements CompiledGates {
    @Override
    public void run(State state, @Nullable State start, double[] values) {
        List<Unitary> bound = bind(values);
        if (start == null) {
            state.prepare(bound);
        } else {
            state.copyFrom(start);
            state.apply(bound);
        }
    }

    @Override
    public void applyTo(State state, double[] values) {
        state.apply(bind(values));
    }

    @Override
    public double expectation(PauliSum observable, @Nullable State start, double[] values) {
        try (State state = method.newState(qubits)) {
            run(state, start, values);
            return state.expectation(observable);
        }
    }

    @Override
    public String explain(boolean fromZero) {
        return gates.size() + " gates, applied one at a time\n";
    }

    private List<Unitary> bind(double[] values) {
        if (parameters.isEmpty()) {
            return gates;
        }
        Circuit.Builder circuit = Circuit.builder(qubits);
        parameters.forEach(circuit::parameter);
        gates.forEach(circuit::add);
        return ParameterValues.bind(circuit.build(), values).operations().stream()
                .map(Unitary.class::cast)
                .toList();
    }
}
