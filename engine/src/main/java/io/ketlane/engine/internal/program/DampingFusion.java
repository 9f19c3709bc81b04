package io.ketlane.engine.internal.program;

import io.ketlane.engine.Gate;
import io.ketlane.engine.Operation;
import io.ketlane.engine.Operation.Unitary;
import io.ketlane.engine.internal.access.Representations;
import io.ketlane.engine.internal.algebra.Matrix2;
import io.ketlane.engine.internal.gates.DeviceGates;
import io.ketlane.engine.internal.gates.GateMatrices;
import io.ketlane.engine.internal.machine.Interrupts;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Multiplies out each qubit's runs of one-qubit operators. The planner fuses only unitaries, so each factor of damping
 * would cost a pass, and keep the gates on either side of it apart.
 */
final class DampingFusion {
    private final @Nullable Matrix2[] held;
    private final List<Unitary> out = new ArrayList<>();

    private DampingFusion(int qubits) {
        held = new Matrix2[qubits];
    }

    static List<Unitary> fuse(List<Unitary> operators, int qubits) {
        DampingFusion fusion = new DampingFusion(qubits);
        operators.forEach(fusion::add);
        for (int qubit = 0; qubit < qubits; qubit++) {
            fusion.release(qubit, false);
        }
        return fusion.out;
    }

    private void add(Unitary operator) {
        Interrupts.check();
        if (DeviceGates.isEntangler(operator.gate())) {
            DeviceGates.parts(operator).forEach(this::add);
            return;
        }
        if (operator.controls().isEmpty() && operator.targets().size() == 1) {
            int qubit = operator.targets().getFirst();
            Matrix2 matrix = GateMatrices.oneQubit(operator.gate());
            Matrix2 earlier = held[qubit];
            held[qubit] = earlier == null ? matrix : matrix.times(earlier);
            return;
        }
        operator.controls().forEach(control -> release(control.qubit(), true));
        operator.targets().forEach(target -> release(target, isDiagonal(operator.gate())));
        out.add(operator);
    }

    /** A diagonal matrix commutes with a gate that only reads its qubit, and so may go on waiting. */
    private void release(int qubit, boolean onlyRead) {
        Matrix2 matrix = held[qubit];
        if (matrix != null && !(onlyRead && isExactlyDiagonal(matrix))) {
            out.add(Operation.of(Representations.operator(matrix.toArray()), qubit));
            held[qubit] = null;
        }
    }

    private static boolean isExactlyDiagonal(Matrix2 matrix) {
        return matrix.br() == 0 && matrix.bi() == 0 && matrix.cr() == 0 && matrix.ci() == 0;
    }

    private static boolean isDiagonal(Gate gate) {
        return switch (gate.kind()) {
            case Z, S, SDG, T, TDG, RZ, P, RZZ, DIAGONAL, MULTIPLEXED_RZ -> true;
            default -> false;
        };
    }
}
