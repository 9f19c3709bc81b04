package io.ketlane.gloa.internal.translation;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.Gate;
import io.ketlane.engine.Operation;
import java.util.ArrayList;
import java.util.List;

/** Collects translated operations, and the barriers among them. */
final class Written {
    final List<Operation> operations = new ArrayList<>();
    final List<Circuit.Barrier> barriers = new ArrayList<>();

    void add(List<Gate> gates, int qubit) {
        List<Integer> target = List.of(qubit);
        gates.forEach(gate -> operations.add(new Operation.Unitary(gate, target, List.of())));
    }

    /** A branch is made of the two sides that are given, in order. */
    void add(Step.Wall wall, List<Written> sides) {
        switch (wall) {
            case Step.Kept kept -> operations.add(kept.operation());
            case Step.Barrier barrier -> barriers.add(new Circuit.Barrier(operations.size(), barrier.qubits()));
            case Step.Branch branch ->
                operations.add(new Operation.If(
                        branch.original().bits(),
                        branch.original().value(),
                        sides.get(0).operations,
                        sides.get(1).operations));
        }
    }
}
