package io.ketlane.gloa.internal.synthesis.search;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.Operation;
import io.ketlane.gloa.internal.devices.gates.GateCounts;
import java.util.List;

/** A circuit that was the best so far, with the time and the evaluations that the search had spent. */
public record FoundCircuit(Circuit circuit, double fidelity, boolean reachedGoal, double seconds, long evaluations) {
    public int gates() {
        return circuit.operations().size();
    }

    public int tCount() {
        return GateCounts.of(circuit).tCount();
    }

    /** Daskin and Kais's cost: 1 for a one-qubit gate, and twice the distance for a controlled one. */
    int publishedCost() {
        int cost = 0;
        for (Operation operation : circuit.operations()) {
            List<Integer> qubits = operation.qubits();
            cost += qubits.size() == 2 ? 2 * Math.abs(qubits.get(0) - qubits.get(1)) : 1;
        }
        return cost;
    }
}
