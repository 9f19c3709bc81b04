package io.ketlane.engine;

import io.ketlane.engine.internal.plan.Plan;
import io.ketlane.engine.internal.plan.lowering.Purpose;
import io.ketlane.engine.internal.run.Engine;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.agrona.collections.Object2IntHashMap;

/** A circuit's plans, each made when it is first wanted. Plans hold no memory, so a simulator's siblings share them. */
final class CircuitPlans {
    final Circuit circuit;
    final FinalMeasurements parts;
    private final List<Operation.Unitary> gates;
    private final Object2IntHashMap<String> positions = new Object2IntHashMap<>(-1);
    private final Map<Purpose, Plan> plans = new EnumMap<>(Purpose.class);

    CircuitPlans(Circuit circuit) {
        this.circuit = circuit;
        parts = FinalMeasurements.of(circuit);
        gates = parts.gates();
        circuit.parameters().forEach(name -> positions.put(name, positions.size()));
    }

    boolean hasOnlyGates() {
        return gates.size() == circuit.operations().size();
    }

    synchronized Plan get(Purpose purpose, Engine engine) {
        Plan plan = plans.get(purpose);
        if (plan == null) {
            plan = engine.plan(gates, circuit.qubits(), purpose);
            plans.put(purpose, plan);
        }
        return plan;
    }

    /** A parameter's place among the values. */
    int position(String name) {
        return positions.getValue(name);
    }

    void requireAll(double[] values) {
        if (values.length < positions.size()) {
            throw new InvalidInputException(
                    "the parameter " + circuit.parameters().get(values.length) + " has no value");
        } else if (values.length > positions.size()) {
            throw new InvalidInputException(
                    "the circuit has " + positions.size() + " parameters, not " + values.length);
        }
    }
}
