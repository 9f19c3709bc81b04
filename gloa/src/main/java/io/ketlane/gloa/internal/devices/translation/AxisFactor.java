package io.ketlane.gloa.internal.devices.translation;

import io.ketlane.engine.Gate;
import io.ketlane.engine.internal.pauli.Axis;
import io.ketlane.gloa.internal.devices.gates.Quaternion;
import io.ketlane.gloa.internal.devices.words.AngleRounding;
import org.jspecify.annotations.Nullable;

/** A one-qubit gate on its way to Clifford+T: a Clifford, or a rotation about an axis by an angle that makes it none. */
final class AxisFactor {
    private static final double EIGHTH_TURN = Math.PI / 4;

    final Quaternion turn;

    /** Null for a Clifford. */
    final @Nullable Axis axis;

    final double angle;

    /** The set's own gate that it came as, if it did. */
    final @Nullable Gate gate;

    /** Whether it has been merged into a later piece. */
    boolean merged;

    private AxisFactor(Quaternion turn, @Nullable Axis axis, double angle, @Nullable Gate gate) {
        this.turn = turn;
        this.axis = axis;
        this.angle = angle;
        this.gate = gate;
    }

    static AxisFactor clifford(Quaternion turn, @Nullable Gate gate) {
        return new AxisFactor(turn.roundedToClifford(), null, 0, gate);
    }

    static AxisFactor rotation(Axis axis, double angle, @Nullable Gate gate) {
        double tidy = AngleRounding.tidy(angle);
        return new AxisFactor(Quaternion.about(axis, tidy), tidy % (2 * EIGHTH_TURN) == 0 ? null : axis, tidy, gate);
    }

    /** One of the fixed gates, or a rotation about z. */
    static AxisFactor of(Gate gate) {
        Quaternion turn = Quaternion.of(gate);
        return turn.isClifford() ? clifford(turn, null) : rotation(Axis.Z, turn.angle(Axis.Z), null);
    }

    boolean isExact() {
        return axis == null || angle % EIGHTH_TURN == 0;
    }
}
