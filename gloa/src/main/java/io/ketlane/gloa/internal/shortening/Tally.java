package io.ketlane.gloa.internal.shortening;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.Gate;
import io.ketlane.engine.Operation;
import java.util.List;
import java.util.function.Consumer;

/** A circuit's gates by kind, with those inside conditions. */
public record Tally(int twoQubitGates, int tCount, int gates) {
    static Tally of(Circuit circuit) {
        int[] counts = new int[3];
        forEachGate(circuit.operations(), gate -> {
            Gate.Kind kind = gate.gate().kind();
            counts[0] += gate.qubits().size() == 2 ? 1 : 0;
            counts[1] += kind == Gate.Kind.T || kind == Gate.Kind.TDG ? 1 : 0;
            counts[2]++;
        });
        return new Tally(counts[0], counts[1], counts[2]);
    }

    static void forEachGate(List<Operation> operations, Consumer<Operation.Unitary> action) {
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
