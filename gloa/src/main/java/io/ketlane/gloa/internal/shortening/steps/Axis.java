package io.ketlane.gloa.internal.shortening.steps;

import io.ketlane.engine.Angle;
import io.ketlane.engine.Gate;
import io.ketlane.engine.internal.gates.Matrix2;

/** A one-qubit Pauli as two bits, so that XOR multiplies two of them up to a phase. */
public final class Axis {
    public static final int X = 1;
    public static final int Z = 2;
    public static final int Y = 3;

    private Axis() {}

    public static Matrix2 matrix(int axis) {
        return switch (axis) {
            case X -> Matrix2.X;
            case Y -> Matrix2.Y;
            default -> Matrix2.Z;
        };
    }

    /** {@code exp(-i angle P / 2)}. */
    public static Matrix2 rotation(int axis, double angle) {
        double cos = Math.cos(angle / 2);
        double sin = Math.sin(angle / 2);
        return switch (axis) {
            case X -> new Matrix2(cos, 0, 0, -sin, 0, -sin, cos, 0);
            case Y -> new Matrix2(cos, 0, -sin, 0, sin, 0, cos, 0);
            default -> new Matrix2(cos, -sin, 0, 0, 0, 0, cos, sin);
        };
    }

    static Gate gate(int axis, Angle angle) {
        return switch (axis) {
            case X -> Gate.rx(angle);
            case Y -> Gate.ry(angle);
            default -> Gate.rz(angle);
        };
    }
}
