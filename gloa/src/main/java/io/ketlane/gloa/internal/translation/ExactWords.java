package io.ketlane.gloa.internal.translation;

import java.util.Objects;
import java.util.HashMap;
import java.util.Map;
import io.ketlane.gloa.internal.gates.Alphabet;
import java.util.ArrayList;
import java.util.List;
import java.util.Collections;
import io.ketlane.gloa.internal.words.Cliffords;
import java.util.stream.Stream;
import io.ketlane.engine.Gate;
import io.ketlane.gloa.internal.gates.Turn;
import java.util.Comparator;
/** Writes exact pieces in a finite set's own gates, such as {@code h,t} or {@code sx,s,t}. */
final class ExactWords {
    /** A set without S makes it of two T gates, which is done only where nothing else will do. */
    private static final int COST_OF_T = 100 * Cliffords.GATE;

    /** Gates that make a T rotation after some Clifford, and the Clifford that is then still to be written. */
    private record Move(List<Gate> gates, Turn left, int cost) {}

    private final Cliffords cliffords;

    /** By the Clifford that is still to be written, and the rotation's axis. */
    private final Map<Integer, Move> moves = new HashMap<>();

    ExactWords(Alphabet gates) {
        cliffords = new Cliffords(gates, COST_OF_T);
    }

    /** The pieces' own gates are kept unless others are fewer. */
    List<Gate> write(List<Piece> pieces) {
        List<Gate> gates = new ArrayList<>();
        Turn left = Turn.NONE;
        for (Piece piece : pieces) {
            Turn clifford = piece.turn;
            if (piece.axis >= 0) {
                Turn before = left;
                Move move = moves.computeIfAbsent(3 * Cliffords.index(left) + piece.axis, _ -> move(before, piece.axis));
                gates.addAll(move.gates);
                left = move.left;
                clifford = Turn.about(piece.axis, piece.angle - Math.PI / 4);
            }
            left = Cliffords.nearest(clifford.times(left));
        }
        gates.addAll(wordOf(left).gates());
        List<Gate> own = pieces.stream().map(piece -> piece.gate).filter(Objects::nonNull).toList();
        return own.size() == pieces.size() && cost(own) <= cost(gates) ? own : gates;
    }

    private Move move(Turn before, int axis) {
        Turn wanted = Turn.about(axis, Math.PI / 4).times(before);
        List<Move> ways = new ArrayList<>();
        for (Cliffords.Word letter : cliffords.letters()) {
            for (Cliffords.Word word : cliffords.words()) {
                Turn left = wanted.times(letter.turn().times(word.turn()).inverse());
                if (Cliffords.index(left) >= 0) {
                    // What is left may merge with what follows, so it counts for less.
                    ways.add(new Move(Stream.concat(word.gates().stream(), letter.gates().stream()).toList(), left, 2 * word.cost() + wordOf(left).cost()));
                }
            }
        }
        return Collections.min(ways, Comparator.comparingInt(Move::cost));
    }

    private Cliffords.Word wordOf(Turn clifford) {
        return Objects.requireNonNull(cliffords.word(clifford));
    }

    private static long cost(List<Gate> gates) {
        return gates.stream().mapToLong(gate -> gate.kind() == Gate.Kind.T || gate.kind() == Gate.Kind.TDG ? COST_OF_T : Cliffords.GATE).sum();
    }
}
