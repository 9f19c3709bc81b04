package io.ketlane.gloa.internal.translation;

import java.util.Objects;
import io.ketlane.engine.Gate;
import org.jspecify.annotations.Nullable;
import io.ketlane.gloa.internal.words.Spelling;
import io.ketlane.gloa.internal.words.Cliffords;
import java.util.List;
import io.ketlane.gloa.internal.gates.GateList;
import io.ketlane.gloa.internal.rings.CliffordTWords;
import io.ketlane.gloa.internal.gates.Turn;
/** Takes one-qubit gates apart into {@link Piece}s, with as few rotations as it can. */
final class Pieces {
    /** The cost of a rotation that has to be approximated, where a T gate costs 1. */
    static final int INEXACT = 1 << 16;

    private static final Spelling FEWEST_ROTATIONS = new Spelling(GateList.parse("rz,h,sx,sxdg,x,y"), 100 * Cliffords.GATE);

    /** A word of up to 20 T gates has entries {@code (a + b√2) / SCALE}, with integers a and b up to SCALE. */
    private static final int SCALE = 1 << 10;

    private Pieces() {}

    /** {@code own} is the set's gate that it came as, if it did. */
    static List<Piece> of(Turn turn, @Nullable Gate own) {
        if (Cliffords.index(turn) >= 0) {
            return List.of(Piece.clifford(turn, own));
        } else if (turn.image(Turn.Z) == Turn.Z && turn.entry(Turn.Z, Turn.Z) > 0) {
            return List.of(Piece.rotation(Turn.Z, turn.angle(Turn.Z), own));
        }
        List<Piece> pieces = Objects.requireNonNull(FEWEST_ROTATIONS.write(turn)).stream().map(Piece::of).toList();
        // Euler's angles of a word such as H T H T H T H T are no multiples of π/4.
        if (cost(pieces) >= INEXACT && mayBeInRing(turn.entry(Turn.Z, Turn.Z)) && mayBeInRing(turn.entry(Turn.X, Turn.X)) && mayBeInRing(turn.entry(Turn.Y, Turn.Y))) {
            CliffordTWords.Word word = CliffordTWords.of(turn.toMatrix(), Turn.ROUNDING);
            return word.tCount() <= 20 ? word.gates().stream().map(Piece::of).toList() : pieces;
        }
        return pieces;
    }

    static int cost(Turn turn) {
        return cost(of(turn, null));
    }

    static int cost(List<Piece> pieces) {
        int cost = 0;
        for (Piece piece : pieces) {
            if (piece.axis >= 0) {
                cost += piece.isExact() ? 1 : INEXACT;
            }
        }
        return cost;
    }

    static Turn product(List<Piece> pieces) {
        Turn product = Turn.NONE;
        for (Piece piece : pieces) {
            product = piece.turn.times(product);
        }
        return product.normalised();
    }

    private static boolean mayBeInRing(double entry) {
        for (int b = -SCALE; b <= SCALE; b++) {
            double a = entry * SCALE - b * Math.sqrt(2);
            if (Math.abs(a - Math.rint(a)) < SCALE * Turn.ROUNDING) {
                return true;
            }
        }
        return false;
    }
}
