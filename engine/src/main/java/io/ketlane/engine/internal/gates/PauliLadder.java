package io.ketlane.engine.internal.gates;

import io.ketlane.engine.Angle;
import io.ketlane.engine.Gate;
import io.ketlane.engine.Operation;
import io.ketlane.engine.Operation.Unitary;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A rotation about a product of Paulis as one RZ, between ladders of CX that gather its parity. */
public final class PauliLadder {
    private PauliLadder() {}

    /** The gate that takes a Pauli's axis to Z, or null for Z and I. */
    public static @Nullable Gate towardZ(char pauli) {
        return switch (pauli) {
            case 'X' -> Gate.H;
            case 'Y' -> Gate.SX;
            default -> null;
        };
    }

    /** Only the middle gate takes the controls. */
    public static List<Unitary> of(Unitary operation) {
        String paulis = operation.gate().paulis();
        Angle theta = operation.gate().angles().getFirst();
        List<Unitary> toParity = new ArrayList<>();
        int last = -1;
        for (int i = 0; i < paulis.length(); i++) {
            int qubit = operation.targets().get(i);
            Gate turn = towardZ(paulis.charAt(i));
            if (turn != null) {
                toParity.add(Operation.of(turn, qubit));
            }
            if (paulis.charAt(i) != 'I') {
                if (last >= 0) {
                    toParity.add(Operation.of(Gate.X, qubit).controlledBy(last));
                }
                last = qubit;
            }
        }
        List<Unitary> gates = new ArrayList<>(toParity);
        gates.add(
                last < 0
                        ? new Unitary(Gate.gphase(theta.times(-0.5)), List.of(), operation.controls())
                        : new Unitary(Gate.rz(theta), List.of(last), operation.controls()));
        toParity.reversed().forEach(gate -> gates.add(gate.inverse()));
        return gates;
    }
}
