package io.ketlane.gloa.internal.devices.gates;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.Operation;
import io.ketlane.engine.internal.gates.Annotations;
import java.util.List;

/** Makes a circuit that has another's qubits, registers and parameters, with new operations. */
public final class CircuitRebuilder {
    private CircuitRebuilder() {}

    /** A circuit like {@code source}, with these operations and barriers. The barriers are in time order. */
    public static Circuit like(Circuit source, List<Operation> operations, List<Circuit.Barrier> barriers) {
        Circuit.Builder circuit = Circuit.builder(source.qubits());
        source.registers().forEach(register -> circuit.register(register.name(), register.size()));
        source.parameters().forEach(circuit::parameter);
        // A barrier across all the qubits is given as an empty list, so that such barriers share one list of qubits.
        CircuitTraversal.inOrder(
                operations.size(),
                barriers,
                index -> circuit.add(operations.get(index)),
                qubits -> circuit.barrier(
                        qubits.size() == source.qubits()
                                ? new int[0]
                                : qubits.stream().mapToInt(Integer::intValue).toArray()));
        return Annotations.withPresetOf(circuit.build(), source);
    }
}
