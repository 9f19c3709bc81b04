package io.ketlane.gloa.internal.devices.gates;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.Operation;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;

/** The two ways to go through a circuit's operations. */
public final class CircuitTraversal {
    private CircuitTraversal() {}

    /**
     * Visits a circuit in time order: the index of each of its operations, and the qubits of each barrier among them.
     */
    public static void inOrder(
            int operations,
            List<Circuit.Barrier> barriers,
            IntConsumer onOperation,
            Consumer<List<Integer>> onBarrier) {
        int next = 0;
        for (Circuit.Barrier barrier : barriers) {
            while (next < barrier.position()) {
                onOperation.accept(next++);
            }
            onBarrier.accept(barrier.qubits());
        }
        while (next < operations) {
            onOperation.accept(next++);
        }
    }

    /** Every gate, with those on both sides of each condition. */
    public static void forEachGate(List<Operation> operations, Consumer<Operation.Unitary> action) {
        for (Operation operation : operations) {
            if (operation instanceof Operation.Unitary gate) {
                action.accept(gate);
            } else if (operation instanceof Operation.If branch) {
                forEachGate(branch.then(), action);
                forEachGate(branch.otherwise(), action);
            }
        }
    }
}
