package io.ketlane.gloa.internal.gates;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.Operation;
import io.ketlane.engine.internal.gates.Annotations;
import java.util.List;

/** Makes a circuit with other operations, and all else as it was. */
public final class Rebuilding {
    private Rebuilding() {}

    /** The barriers are in time order. */
    public static Circuit like(Circuit source, List<Operation> operations, List<Circuit.Barrier> barriers) {
        Circuit.Builder circuit = Circuit.builder(source.qubits());
        source.registers().forEach(register -> circuit.register(register.name(), register.size()));
        source.parameters().forEach(circuit::parameter);
        int done = 0;
        for (Circuit.Barrier barrier : barriers) {
            operations.subList(done, barrier.position()).forEach(circuit::add);
            done = barrier.position();
            // Barriers across all the qubits share one list.
            boolean whole = barrier.qubits().size() == source.qubits();
            circuit.barrier(
                    whole
                            ? new int[0]
                            : barrier.qubits().stream()
                                    .mapToInt(Integer::intValue)
                                    .toArray());
        }
        operations.subList(done, operations.size()).forEach(circuit::add);
        return Annotations.withPresetOf(circuit.build(), source);
    }
}
