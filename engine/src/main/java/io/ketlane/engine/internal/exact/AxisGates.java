package io.ketlane.engine.internal.exact;

import io.ketlane.engine.Angle;
import io.ketlane.engine.Gate;
import io.ketlane.engine.internal.algebra.Matrix2;
import io.ketlane.engine.internal.gates.GateMatrices;
import io.ketlane.engine.internal.pauli.Axis;
import org.jspecify.annotations.Nullable;

/** The gates and matrices that belong to an {@link Axis}. */
public final class AxisGates {
    private AxisGates() {}

    public static Matrix2 pauli(Axis axis) {
        return switch (axis) {
            case X -> Matrix2.X;
            case Y -> Matrix2.Y;
            case Z -> Matrix2.Z;
        };
    }

    /** RX, RY or RZ. */
    public static Gate rotation(Axis axis, Angle angle) {
        return switch (axis) {
            case X -> Gate.rx(angle);
            case Y -> Gate.ry(angle);
            case Z -> Gate.rz(angle);
        };
    }

    /** {@code exp(-i angle P / 2)}. */
    public static Matrix2 rotationMatrix(Axis axis, double angle) {
        Gate.Kind kind = switch (axis) {
            case X -> Gate.Kind.RX;
            case Y -> Gate.Kind.RY;
            case Z -> Gate.Kind.RZ;
        };
        return GateMatrices.rotation(kind, angle);
    }

    /** The axis of RX, RY or RZ; Z for P, which differs from RZ only in a global phase; and null for any other gate. */
    public static @Nullable Axis axisOf(Gate gate) {
        return switch (gate.kind()) {
            case RX -> Axis.X;
            case RY -> Axis.Y;
            case RZ, P -> Axis.Z;
            default -> null;
        };
    }
}
