package io.ketlane.engine.internal.gates;

import io.ketlane.engine.Gate;
import io.ketlane.engine.internal.algebra.Matrix2;
import io.ketlane.engine.internal.definition.GateFormulas;

/** Gates as {@link Matrix2}s, which are cheaper to multiply than what {@link Gate#matrix} gives. */
public final class GateMatrices {
    private GateMatrices() {}

    /** The matrix of any constant gate on one qubit. */
    public static Matrix2 oneQubit(Gate gate) {
        return switch (gate.kind()) {
            case UNITARY, DIAGONAL, PERMUTATION, PAULI_ROTATION ->
                Matrix2.of(gate.matrix().toInterleaved(), 0);
            default -> GateFormulas.oneQubit(gate.kind(), gate.angles());
        };
    }

    /** RX, RY, RZ or P, or one branch of a multiplexed rotation. */
    public static Matrix2 rotation(Gate.Kind kind, double theta) {
        return GateFormulas.rotation(kind, theta);
    }
}
