package io.ketlane.gloa.internal.translation;

import io.ketlane.engine.Gate;
import io.ketlane.gloa.internal.gates.Turn;
import io.ketlane.gloa.internal.words.Cliffords;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The pieces on one qubit's state, as it passes through two-qubit gates. A rotation merges with the last one if that is
 * about the same axis and all between commutes with it. Cliffords in between do not hinder that, since axes are compared
 * as they were before any of them. On one qubit this leaves the fewest T gates, as in Matsumoto and Amano's normal form.
 */
final class Strand {
    /** A rotation, or without a piece a two-qubit gate that only rotations about this axis can pass. */
    private record Mark(int axis, double sign, @Nullable Piece piece) {}

    private final Errors errors;
    private final ArrayDeque<Mark> marks = new ArrayDeque<>();
    private List<Piece> pieces = new ArrayList<>();

    /** The product of all the Cliffords so far. */
    private Turn frame = Turn.NONE;

    /** Gates that need approximating, and are better taken apart together. */
    private @Nullable Turn waiting;

    Strand(Errors errors) {
        this.errors = errors;
    }

    void add(Turn turn, @Nullable Gate own) {
        List<Piece> parts = Pieces.of(turn, own);
        int cost = Pieces.cost(parts);
        if (waiting != null && (cost == 0 || Pieces.cost(turn.times(waiting)) <= cost + Pieces.cost(waiting))) {
            waiting = turn.times(waiting).normalised();
            errors.addRounding(1);
            return;
        }
        settle();
        if (cost >= Pieces.INEXACT) {
            waiting = turn;
        } else {
            add(parts, turn);
        }
    }

    /** The pieces since the last cut. Later ones may yet absorb some of them. */
    List<Piece> cut() {
        settle();
        List<Piece> done = pieces;
        pieces = new ArrayList<>();
        return done;
    }

    /** Passes a core, which these Cliffords lead into and out of. */
    void pass(Turn before, Turn after) {
        turnFrame(before);
        Mark wall = mark(Turn.Z, null);
        Mark last = marks.peek();
        if (last == null || last.piece != null || last.axis != wall.axis) {
            marks.push(wall);
        }
        turnFrame(after);
    }

    private void settle() {
        if (waiting != null) {
            add(Pieces.of(waiting, null), waiting);
            waiting = null;
        }
    }

    private void add(List<Piece> parts, Turn whole) {
        errors.add(Pieces.product(parts).distance(whole));
        parts.forEach(part -> append(part.axis < 0 ? part : merged(part)));
    }

    private Piece merged(Piece piece) {
        Mark own = mark(piece.axis, piece);
        List<Mark> passed = new ArrayList<>();
        Piece result = piece;
        while (!marks.isEmpty() && marks.getFirst().axis == own.axis) {
            Mark last = marks.pop();
            if (last.piece == null) {
                passed = List.of(last);
            } else {
                double sum = result.angle + own.sign * last.sign * last.piece.angle;
                last.piece.merged = true;
                errors.addRounding(result.isExact() ? 0 : 1);
                result = Piece.rotation(piece.axis, sum, null);
                errors.add(result.turn.distance(Turn.about(piece.axis, sum)));
            }
        }
        passed.forEach(marks::push);
        return result;
    }

    private void append(Piece piece) {
        pieces.add(piece);
        if (piece.axis < 0) {
            turnFrame(piece.turn);
        } else {
            marks.push(mark(piece.axis, piece));
        }
    }

    private Mark mark(int axis, @Nullable Piece piece) {
        int origin = frame.inverse().image(axis);
        return new Mark(origin, Math.signum(frame.entry(axis, origin)), piece);
    }

    private void turnFrame(Turn clifford) {
        frame = Cliffords.nearest(clifford.times(frame));
    }
}
