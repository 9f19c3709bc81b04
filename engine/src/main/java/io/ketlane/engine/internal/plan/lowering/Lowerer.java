package io.ketlane.engine.internal.plan.lowering;

import io.ketlane.engine.Gate;
import io.ketlane.engine.Operation.Unitary;
import io.ketlane.engine.internal.gates.DeviceGates;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Reduces a circuit's gates to primitives, and rewrites those into fewer and cheaper ones. */
public final class Lowerer {

    /**
     * What the stages can take.
     *
     * @param laneQubits how many of the lowest qubits start in the lanes
     * @param freeQubits how many qubits of a cache block a stage may choose, which bounds a fused gate's width
     * @param selects the most select qubits that one table can cover
     * @param single whether amplitudes are f32
     */
    public record Limits(int laneQubits, int freeQubits, int selects, boolean single) {
        /** How far a matrix's entries may be from a pattern that it is taken for: what rounding would do anyway. */
        double tolerance() {
            return single ? 1e-8 : 1e-14;
        }
    }

    /** A list this short, counting its global phase, has nothing to fuse. */
    private static final int TOO_FEW = 3;

    private Lowerer() {}

    public static List<Primitive> lower(List<Unitary> gates, int qubits, Limits limits, Purpose purpose) {
        List<Primitive> primitives =
                GateLowering.lower(purpose.isFromZero() ? withoutSwaps(gates, qubits) : gates, qubits, limits);
        if (primitives.size() > TOO_FEW) {
            primitives = PauliFusion.fuse(primitives, qubits, limits);
            primitives = TargetFusion.fuse(primitives, limits.tolerance());
        }
        primitives = OneQubitFusion.fuse(primitives, qubits, limits.tolerance(), purpose);
        return WideSplitting.split(DenseFusion.fuse(primitives, qubits, limits), qubits, limits);
    }

    /** |0…0⟩ is the same in any qubit order, so each qubit can start in the place where the swaps would leave it. */
    private static List<Unitary> withoutSwaps(List<Unitary> gates, int qubits) {
        int[] places = new int[qubits];
        Arrays.setAll(places, qubit -> qubit);
        boolean moved = false;
        List<Unitary> renamed = new ArrayList<>(gates.size());
        for (Unitary gate : withSwapsShown(gates).reversed()) {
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

    /** An ISWAP is phases and a swap. */
    private static List<Unitary> withSwapsShown(List<Unitary> gates) {
        List<Unitary> shown = new ArrayList<>(gates.size());
        for (Unitary gate : gates) {
            if (gate.gate().kind() == Gate.Kind.ISWAP || gate.gate().kind() == Gate.Kind.ISWAPDG) {
                shown.addAll(DeviceGates.parts(gate));
            } else {
                shown.add(gate);
            }
        }
        return shown;
    }
}
