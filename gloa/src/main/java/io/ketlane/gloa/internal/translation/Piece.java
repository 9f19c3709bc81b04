package io.ketlane.gloa.internal.translation;

import io.ketlane.engine.Gate;
import io.ketlane.gloa.internal.words.Angles;
import org.jspecify.annotations.Nullable;
import io.ketlane.gloa.internal.words.Cliffords;
import io.ketlane.gloa.internal.gates.Turn;
/** A one-qubit gate on its way to Clifford+T: a Clifford, or a rotation about an axis by an angle that makes it none. */
final class Piece {
    private static final double EIGHTH_TURN = Math.PI / 4;

    final Turn turn;

    /** −1 for a Clifford. */
    final int axis;

    final double angle;

    /** The set's own gate that it came as, if it did. */
    final @Nullable Gate gate;

    /** Whether it has been merged into a later piece. */
    boolean merged;

    private Piece(Turn turn, int axis, double angle, @Nullable Gate gate) {
        this.turn = turn;
        this.axis = axis;
        this.angle = angle;
        this.gate = gate;
    }

    static Piece clifford(Turn turn, @Nullable Gate gate) {
        return new Piece(Cliffords.nearest(turn), -1, 0, gate);
    }

    static Piece rotation(int axis, double angle, @Nullable Gate gate) {
        double tidy = Angles.tidy(angle);
        return new Piece(Turn.about(axis, tidy), tidy % (2 * EIGHTH_TURN) == 0 ? -1 : axis, tidy, gate);
    }

    /** One of the fixed gates, or a rotation about z. */
    static Piece of(Gate gate) {
        Turn turn = Turn.of(gate);
        return Cliffords.index(turn) >= 0 ? clifford(turn, null) : rotation(Turn.Z, turn.angle(Turn.Z), null);
    }

    boolean isExact() {
        return axis < 0 || angle % EIGHTH_TURN == 0;
    }
}
