package io.ketlane.engine.internal.format.qasm;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.Operation.Unitary;
import java.util.ArrayList;
import java.util.List;

/** The gates and barriers of one call, held back until its modifiers and its name have been applied. */
final class HeldParts implements GateSink {
    List<Unitary> gates = new ArrayList<>();
    Barriers barriers = new Barriers();

    @Override
    public void apply(Unitary gate) {
        gates.add(gate);
    }

    @Override
    public void barrier(List<List<Integer>> operands) {
        barriers.add(gates.size(), operands);
    }

    void sendTo(GateSink out) {
        int next = 0;
        for (Circuit.Barrier barrier : barriers.list()) {
            gates.subList(next, barrier.position()).forEach(out::apply);
            out.barrier(List.of(barrier.qubits()));
            next = barrier.position();
        }
        gates.subList(next, gates.size()).forEach(out::apply);
    }
}
