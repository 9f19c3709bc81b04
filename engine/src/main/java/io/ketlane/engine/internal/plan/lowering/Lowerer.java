package io.ketlane.engine.internal.plan.lowering;

import io.ketlane.engine.Gate;
import io.ketlane.engine.Operation.Unitary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Reduces a circuit's gates to primitives, and fuses those. */
public final class Lowerer {
    private static final int MAX_FUSED_QUBITS = 4;

    private Lowerer() {}

    /** {@code freeQubits} is how many qubits of a cache block a stage may choose, which bounds a fused gate's width. */
    public static List<Primitive> lower(List<Unitary> gates, int qubits, int freeQubits, Purpose purpose) {
        OneQubitFusion fusion = new OneQubitFusion(qubits, purpose == Purpose.FROM_ZERO, purpose == Purpose.GRADIENT);
        GateLowering lowering = new GateLowering(fusion);
        for (Unitary gate : purpose == Purpose.FROM_ZERO ? withoutSwaps(gates, qubits) : gates) {
            lowering.add(gate);
        }
        List<Primitive> primitives = fusion.finish();
        // Multiplying out a matrix of 4^width entries pays only on a state that is far larger.
        int widest = Math.min(Math.min(MAX_FUSED_QUBITS, freeQubits), (qubits - 6) / 2);
        for (int width = 2; width <= widest; width++) {
            primitives = BlockFusion.fuse(primitives, width, qubits);
        }
        return primitives;
    }

    /** |0…0⟩ is the same in any qubit order, so each qubit can start in the place where the swaps would leave it. */
    private static List<Unitary> withoutSwaps(List<Unitary> gates, int qubits) {
        int[] places = new int[qubits];
        Arrays.setAll(places, qubit -> qubit);
        boolean moved = false;
        List<Unitary> renamed = new ArrayList<>(gates.size());
        for (Unitary gate : gates.reversed()) {
            if (gate.gate().kind() == Gate.Kind.SWAP && gate.controls().isEmpty()) {
                int first = places[gate.targets().get(0)];
                places[gate.targets().get(0)] = places[gate.targets().get(1)];
                places[gate.targets().get(1)] = first;
                moved = true;
            } else {
                renamed.add(moved ? gate.mapQubits(qubit -> places[qubit]) : gate);
            }
        }
        return renamed.reversed();
    }
}
