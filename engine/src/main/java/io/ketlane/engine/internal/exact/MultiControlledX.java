package io.ketlane.engine.internal.exact;

import io.ketlane.engine.Gate;
import io.ketlane.engine.Operation;
import io.ketlane.engine.Operation.Unitary;
import java.util.ArrayList;
import java.util.List;

/**
 * X under many controls, in a number of gates that is linear in them (Barenco and others, quant-ph/9503016). It is
 * right only up to phases that do not depend on the target, so it must be paired with its inverse. For c controls it
 * borrows c − 2 qubits, which may be in any state, and restores them.
 */
final class MultiControlledX {
    private MultiControlledX() {}

    static int cxCount(int controls) {
        return controls < 2 ? controls : 8 * controls - 12;
    }

    static List<Unitary> of(List<Integer> controls, int target, List<Integer> borrowed) {
        int count = controls.size();
        int last = controls.getLast();
        if (count == 1) {
            return List.of(cx(last, target));
        }
        Unitary t = Operation.of(Gate.T, target);
        List<Unitary> gates = new ArrayList<>(List.of(Operation.of(Gate.H, target)));
        if (count == 2) {
            Unitary first = cx(controls.getFirst(), target);
            gates.addAll(List.of(t, first, t.inverse(), cx(last, target), t, first, t.inverse(), cx(last, target)));
        } else {
            // A sign by the last control, the carry and the target, applied before and after the carry is toggled. The
            // two signs cancel unless it was toggled.
            Unitary carry = cx(borrowed.get(count - 3), target);
            List<Unitary> computeCarries = computeCarries(controls.subList(0, count - 1), borrowed);
            gates.addAll(List.of(carry, t.inverse(), cx(last, target), t, carry));
            gates.addAll(computeCarries);
            gates.addAll(List.of(carry, t.inverse(), cx(last, target), t, carry));
            gates.addAll(computeCarries);
        }
        gates.add(gates.getFirst());
        return gates;
    }

    /** Adds the product of the first i + 2 controls to borrowed qubit i, by Toffolis with relative phases. */
    private static List<Unitary> computeCarries(List<Integer> controls, List<Integer> borrowed) {
        List<Unitary> down = new ArrayList<>();
        for (int i = controls.size() - 2; i >= 0; i--) {
            int qubit = borrowed.get(i);
            down.addAll(List.of(
                    Operation.of(Gate.H, qubit),
                    Operation.of(Gate.T, qubit),
                    cx(controls.get(i + 1), qubit),
                    Operation.of(Gate.TDG, qubit),
                    cx(i == 0 ? controls.getFirst() : borrowed.get(i - 1), qubit)));
        }
        List<Unitary> gates = new ArrayList<>(down);
        down.subList(0, down.size() - 1).reversed().forEach(gate -> gates.add(gate.inverse()));
        return gates;
    }

    private static Unitary cx(int control, int target) {
        return Operation.of(Gate.X, target).controlledBy(control);
    }
}
