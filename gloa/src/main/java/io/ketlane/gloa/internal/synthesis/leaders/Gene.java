package io.ketlane.gloa.internal.synthesis.leaders;

import io.ketlane.engine.Gate;
import io.ketlane.engine.internal.algebra.Matrix2;
import io.ketlane.engine.internal.gates.GateMatrices;
import io.ketlane.gloa.BasicGate;
import io.ketlane.gloa.internal.devices.gates.BasicGates;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;

/**
 * One gate of a string, decoded.
 *
 * @param angle 0 for a gate that takes none, so that genes which mean the same are equal
 * @param cost Daskin and Kais's: 1 for a one-qubit gate, and twice the distance for a controlled one
 */
record Gene(BasicGate gate, int target, int control, double angle, int cost) {
    private static final Map<BasicGate, Matrix2> FIXED = new EnumMap<>(BasicGate.class);

    static {
        for (BasicGate gate : BasicGate.values()) {
            if (!gate.hasAngle()) {
                FIXED.put(gate, GateMatrices.oneQubit(BasicGates.gate(gate, 0)));
            }
        }
    }

    /** An empty slot, as a gate that does nothing. */
    static final Gene NONE = new Gene(BasicGate.RZZ, 0, BasicGates.NO_CONTROL, 0, 0);

    /** A bit for its control, if it has one. */
    int controlMask() {
        return control == BasicGates.NO_CONTROL ? 0 : 1 << control;
    }

    Matrix2 matrix() {
        return switch (gate) {
            case RX -> GateMatrices.rotation(Gate.Kind.RX, angle);
            case RY -> GateMatrices.rotation(Gate.Kind.RY, angle);
            case RZ -> GateMatrices.rotation(Gate.Kind.RZ, angle);
            case P -> GateMatrices.rotation(Gate.Kind.P, angle);
            case RZZ -> Matrix2.IDENTITY.times(Math.cos(angle), Math.sin(angle));
            default -> Objects.requireNonNull(FIXED.get(gate));
        };
    }
}
