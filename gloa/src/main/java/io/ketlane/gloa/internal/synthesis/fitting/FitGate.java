package io.ketlane.gloa.internal.synthesis.fitting;

import io.ketlane.engine.Gate;
import io.ketlane.engine.internal.algebra.Matrix2;
import io.ketlane.engine.internal.gates.GateMatrices;

/**
 * One gate as a fit sees it: a 2×2 matrix on a target, under controls, and the ways in which the fit may change it.
 *
 * @param controls a bit for each control
 * @param controlValues the value that each of those must have
 * @param angle the angle of a rotation or a phase, from which its matrix is made
 */
public record FitGate(int target, int controls, int controlValues, Freedom freedom, Matrix2 matrix, double angle) {
    /**
     * The directions in which a gate may change. Each is a small rotation after it about X, Y or Z, or P for a phase on
     * |1⟩.
     */
    public enum Freedom {
        FIXED(""),
        RX("X"),
        RY("Y"),
        RZ("Z"),
        PHASE("P"),
        /**
         * Any one-qubit gate that a diagonal gate follows. A rotation about z would pass through that into the next
         * free gate, so it needs no direction here.
         */
        TILT("XY"),
        /** Any one-qubit gate. */
        ANY("XYZ");

        final String directions;

        Freedom(String directions) {
            this.directions = directions;
        }
    }

    public static FitGate free(int target, Freedom freedom, Matrix2 matrix) {
        return new FitGate(target, 0, 0, freedom, matrix, 0);
    }

    public static FitGate rotation(int target, int controls, int controlValues, Freedom freedom, double angle) {
        Gate.Kind kind = switch (freedom) {
            case RX -> Gate.Kind.RX;
            case RY -> Gate.Kind.RY;
            case RZ -> Gate.Kind.RZ;
            default -> Gate.Kind.P;
        };
        return new FitGate(target, controls, controlValues, freedom, GateMatrices.rotation(kind, angle), angle);
    }

    /** This gate after a step of the fit. The step's entries from {@code at} on belong to its directions. */
    FitGate moved(double[] step, int at) {
        return switch (freedom) {
            case FIXED -> this;
            case RX, RY, RZ, PHASE -> rotation(target, controls, controlValues, freedom, angle + step[at]);
            case TILT, ANY ->
                free(
                        target,
                        freedom,
                        smallRotation(step[at], step[at + 1], freedom == Freedom.ANY ? step[at + 2] : 0)
                                .times(matrix));
        };
    }

    /** A rotation that agrees with {@code exp(-i(xX + yY + zZ)/2)} to second order, and needs no sine. */
    public static Matrix2 smallRotation(double x, double y, double z) {
        double w = 1 / Math.sqrt(1 + (x * x + y * y + z * z) / 4);
        double h = w / 2;
        return new Matrix2(w, -z * h, -y * h, -x * h, y * h, -x * h, w, z * h);
    }
}
