package io.ketlane.gloa.internal.devices.translation;

import io.ketlane.engine.Gate;
import io.ketlane.engine.internal.pauli.Axis;
import io.ketlane.engine.internal.pauli.Clifford;
import io.ketlane.engine.internal.pauli.SignedAxis;
import io.ketlane.gloa.internal.devices.gates.Quaternion;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The pieces on one qubit's state, as it passes through two-qubit gates. A rotation merges with the last one if that is
 * about the same axis and all between commutes with it. Cliffords in between do not hinder that, since axes are compared
 * as they were before any of them. On one qubit this leaves the fewest T gates, as in Matsumoto and Amano's normal form.
 */
final class RotationMerger {
    /** A rotation, or without a piece a two-qubit gate that only rotations about this axis can pass. */
    private record Mark(Axis axis, double sign, @Nullable AxisFactor piece) {}

    private final ErrorBound errors;
    private final ArrayDeque<Mark> marks = new ArrayDeque<>();
    private List<AxisFactor> pieces = new ArrayList<>();

    /** The product of all the Cliffords so far. */
    private Clifford frame = Clifford.IDENTITY;

    /** Gates that need approximating, and are better taken apart together. */
    private @Nullable Quaternion waiting;

    RotationMerger(ErrorBound errors) {
        this.errors = errors;
    }

    void add(Quaternion turn, @Nullable Gate own) {
        List<AxisFactor> parts = AxisFactors.of(turn, own);
        int cost = AxisFactors.cost(parts);
        if (waiting != null
                && (cost == 0 || AxisFactors.cost(turn.times(waiting)) <= cost + AxisFactors.cost(waiting))) {
            waiting = turn.times(waiting).normalised();
            errors.addRounding(1);
            return;
        }
        settle();
        if (cost >= AxisFactors.INEXACT) {
            waiting = turn;
        } else {
            add(parts, turn);
        }
    }

    /** The pieces since the last cut. Later ones may yet absorb some of them. */
    List<AxisFactor> cut() {
        settle();
        List<AxisFactor> done = pieces;
        pieces = new ArrayList<>();
        return done;
    }

    /** Passes a core, which these Cliffords lead into and out of. */
    void pass(Quaternion before, Quaternion after) {
        turnFrame(before);
        Mark wall = mark(Axis.Z, null);
        Mark last = marks.peek();
        if (last == null || last.piece != null || last.axis != wall.axis) {
            marks.push(wall);
        }
        turnFrame(after);
    }

    private void settle() {
        if (waiting != null) {
            add(AxisFactors.of(waiting, null), waiting);
            waiting = null;
        }
    }

    private void add(List<AxisFactor> parts, Quaternion whole) {
        errors.add(AxisFactors.product(parts).distance(whole));
        parts.forEach(part -> append(part.axis == null ? part : merged(part, part.axis)));
    }

    private AxisFactor merged(AxisFactor piece, Axis axis) {
        Mark own = mark(axis, piece);
        List<Mark> passed = new ArrayList<>();
        AxisFactor result = piece;
        while (!marks.isEmpty() && marks.getFirst().axis == own.axis) {
            Mark last = marks.pop();
            if (last.piece == null) {
                passed = List.of(last);
            } else {
                double sum = result.angle + own.sign * last.sign * last.piece.angle;
                last.piece.merged = true;
                errors.addRounding(result.isExact() ? 0 : 1);
                result = AxisFactor.rotation(axis, sum, null);
                errors.add(result.turn.distance(Quaternion.about(axis, sum)));
            }
        }
        passed.forEach(marks::push);
        return result;
    }

    private void append(AxisFactor piece) {
        pieces.add(piece);
        if (piece.axis == null) {
            turnFrame(piece.turn);
        } else {
            marks.push(mark(piece.axis, piece));
        }
    }

    private Mark mark(Axis axis, @Nullable AxisFactor piece) {
        SignedAxis origin = frame.preimage(axis);
        return new Mark(origin.axis(), origin.isNegative() ? -1 : 1, piece);
    }

    private void turnFrame(Quaternion clifford) {
        frame = frame.then(clifford.toClifford());
    }
}
