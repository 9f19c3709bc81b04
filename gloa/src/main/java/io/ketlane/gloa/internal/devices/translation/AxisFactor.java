package io.ketlane.gloa.internal.devices.translation;

import io.ketlane.engine.Gate;
import io.ketlane.engine.internal.pauli.Axis;
import io.ketlane.gloa.internal.devices.gates.Quaternion;
import io.ketlane.gloa.internal.devices.words.AngleRounding;
import org.jspecify.annotations.Nullable;

/**
 * A factor of a one-qubit gate that is to be written in a finite set: a Clifford, or another rotation about X, Y or Z.
 */
final class AxisFactor {
    private static final double EIGHTH_TURN = Math.PI / 4;

    final Quaternion quaternion;

    /** Null for a Clifford. */
    final @Nullable Axis axis;

    final double angle;

    /** The gate that it was given as, if that is one of the set's. */
    final @Nullable Gate gate;

    /** Whether a later factor has absorbed it, so that it is not to be written. */
    boolean merged;

    private AxisFactor(Quaternion quaternion, @Nullable Axis axis, double angle, @Nullable Gate gate) {
        this.quaternion = quaternion;
        this.axis = axis;
        this.angle = angle;
        this.gate = gate;
    }

    static AxisFactor clifford(Quaternion quaternion, @Nullable Gate gate) {
        return new AxisFactor(quaternion.roundedToClifford(), null, 0, gate);
    }

    static AxisFactor rotation(Axis axis, double angle, @Nullable Gate gate) {
        double tidy = AngleRounding.tidy(angle);
        return new AxisFactor(Quaternion.about(axis, tidy), tidy % (2 * EIGHTH_TURN) == 0 ? null : axis, tidy, gate);
    }

    /** The factor of a fixed gate, or of a rotation about z. */
    static AxisFactor of(Gate gate) {
        Quaternion quaternion = Quaternion.of(gate);
        return quaternion.isClifford() ? clifford(quaternion, null) : rotation(Axis.Z, quaternion.angle(Axis.Z), null);
    }

    /** Whether Clifford+T writes it exactly: it is a Clifford, or its angle is a multiple of π/4. */
    boolean isExact() {
        return axis == null || angle % EIGHTH_TURN == 0;
    }
}
