package io.ketlane.engine.internal.format.qasm;

import io.ketlane.engine.Operation;
import io.ketlane.engine.internal.access.Composites;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds the idle gates that would make a circuit dynamic, and on which no noise could be seen. */
final class IdleGates {
    private IdleGates() {}

    /** Those are the ones after a qubit's last measurement, and those that a reset wipes out. */
    static BitSet unseen(List<Operation> operations, int qubits) {
        BitSet dropped = new BitSet();
        if (operations.stream().noneMatch(Composites::isIdle)) {
            return dropped;
        }
        Map<Integer, List<Integer>> runs = new HashMap<>();
        BitSet justMeasured = new BitSet(qubits);
        for (int i = 0; i < operations.size(); i++) {
            Operation operation = operations.get(i);
            if (Composites.isIdle(operation)) {
                runs.computeIfAbsent(operation.qubits().getFirst(), _ -> new ArrayList<>())
                        .add(i);
                continue;
            }
            for (int qubit : operation.qubits()) {
                List<Integer> run = runs.remove(qubit);
                if (run != null && operation instanceof Operation.Reset) {
                    run.forEach(dropped::set);
                }
                justMeasured.set(qubit, operation instanceof Operation.Measure);
            }
        }
        justMeasured.stream()
                .forEach(qubit -> runs.getOrDefault(qubit, List.of()).forEach(dropped::set));
        return dropped;
    }
}
