package io.ketlane.gloa.internal.shortening.steps;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.Operation;
import io.ketlane.gloa.internal.devices.gates.CircuitTraversal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import org.agrona.collections.IntArrayList;

/**
 * Finds pairs of neighbouring gates that undo each other, however deeply such pairs nest. This runs before gates are
 * expanded, because the CX forms of two Toffolis are not mirror images, and are much harder to cancel.
 */
final class InversePairs {
    /** The most targets for which two gates' matrices are compared. */
    private static final int MAX_TARGETS = 2;

    private final List<Operation> operations;
    /** For each qubit, the operations since its last barrier that nothing has undone. */
    private final IntArrayList[] stacks;

    private final BitSet undone = new BitSet();

    private InversePairs(Circuit circuit) {
        operations = circuit.operations();
        stacks = new IntArrayList[circuit.qubits()];
        Arrays.setAll(stacks, _ -> new IntArrayList());
    }

    /**
     * The indices of the operations in such pairs. Each pair is within {@link StepCollector#EXACT_GATE_ERROR} of the
     * identity.
     */
    static BitSet in(Circuit circuit) {
        InversePairs pass = new InversePairs(circuit);
        CircuitTraversal.inOrder(
                pass.operations.size(),
                circuit.barriers(),
                pass::add,
                qubits -> qubits.forEach(qubit -> pass.stacks[qubit].clear()));
        return pass.undone;
    }

    private void add(int index) {
        List<Integer> qubits = operations.get(index).qubits();
        int last = qubits.isEmpty() ? -1 : top(stacks[qubits.getFirst()]);
        if (last >= 0
                && qubits.stream().allMatch(qubit -> top(stacks[qubit]) == last)
                && undoes(operations.get(index), operations.get(last))) {
            undone.set(last);
            undone.set(index);
            qubits.forEach(qubit -> stacks[qubit].popInt());
        } else {
            qubits.forEach(qubit -> stacks[qubit].pushInt(index));
        }
    }

    private static int top(IntArrayList stack) {
        return stack.isEmpty() ? -1 : stack.getInt(stack.size() - 1);
    }

    private static boolean undoes(Operation later, Operation earlier) {
        if (!(later instanceof Operation.Unitary second
                && earlier instanceof Operation.Unitary first
                && second.targets().equals(first.targets())
                && second.targets().size() <= MAX_TARGETS
                && second.gate().isConstant()
                && first.gate().isConstant()
                && Set.copyOf(second.controls()).equals(Set.copyOf(first.controls())))) {
            return false;
        }
        double[] inverse = first.gate().matrix().adjoint().toInterleaved();
        double[] entries = second.gate().matrix().toInterleaved();
        double sum = 0;
        for (int i = 0; i < entries.length; i++) {
            sum += (entries[i] - inverse[i]) * (entries[i] - inverse[i]);
        }
        return Math.sqrt(sum) <= StepCollector.EXACT_GATE_ERROR;
    }
}
