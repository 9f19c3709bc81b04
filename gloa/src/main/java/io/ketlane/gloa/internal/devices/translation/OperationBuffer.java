package io.ketlane.gloa.internal.devices.translation;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.Gate;
import io.ketlane.engine.Operation;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;

/** Collects translated operations, and the barriers among them. */
final class OperationBuffer {
    final List<Operation> operations = new ArrayList<>();
    final List<Circuit.Barrier> barriers = new ArrayList<>();

    void add(List<Gate> gates, int qubit) {
        List<Integer> target = List.of(qubit);
        // A long word repeats a few gates. Sharing one operation for each saves memory, and lets a writer reuse its
        // text.
        IdentityHashMap<Gate, Operation> placed = new IdentityHashMap<>(4);
        gates.forEach(gate ->
                operations.add(placed.computeIfAbsent(gate, _ -> new Operation.Unitary(gate, target, List.of()))));
    }

    /** Adds a fence. For a condition, {@code sides} holds its two translated sides. */
    void add(DeviceStep.Fence fence, List<OperationBuffer> sides) {
        switch (fence) {
            case DeviceStep.Kept kept -> operations.add(kept.operation());
            case DeviceStep.Barrier barrier -> barriers.add(new Circuit.Barrier(operations.size(), barrier.qubits()));
            case DeviceStep.Conditional branch ->
                operations.add(new Operation.If(
                        branch.original().bits(),
                        branch.original().value(),
                        sides.get(0).operations,
                        sides.get(1).operations));
        }
    }
}
