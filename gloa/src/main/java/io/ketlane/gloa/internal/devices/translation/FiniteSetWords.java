package io.ketlane.gloa.internal.devices.translation;

import io.ketlane.engine.Gate;
import io.ketlane.gloa.internal.devices.gates.AllowedGates;
import io.ketlane.gloa.internal.devices.gates.Quaternion;
import io.ketlane.gloa.internal.devices.words.CliffordWords;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.agrona.collections.Int2ObjectHashMap;
import org.jspecify.annotations.Nullable;

/** Writes exact pieces in a finite set's own gates, such as {@code h,t} or {@code sx,s,t}. */
final class FiniteSetWords {
    /** A set without S makes it of two T gates, which is done only where nothing else will do. */
    private static final int COST_OF_T = 100 * CliffordWords.GATE;

    private static final int START = CliffordWords.index(Quaternion.NONE);

    /** Gates that make a T rotation after some Clifford, and the index of the Clifford that is then still to be written. */
    private record Move(List<Gate> gates, int left, int cost) {}

    /** Moves so far, from the last one back. */
    private record Path(@Nullable Path earlier, List<Gate> gates, int left, long cost) {}

    private final CliffordWords cliffords;
    /** By a Clifford's index, which the set's words all have. */
    private final CliffordWords.Word[] words = new CliffordWords.Word[CliffordWords.INDICES];
    /** By the index of the later Clifford, and then of the earlier. */
    private final int[][] products = new int[CliffordWords.INDICES][CliffordWords.INDICES];
    /** By the Clifford that is still to be written, and the rotation's axis. */
    private final Int2ObjectHashMap<List<Move>> moves = new Int2ObjectHashMap<>();

    FiniteSetWords(AllowedGates gates) {
        cliffords = new CliffordWords(gates, COST_OF_T);
        cliffords.words().forEach(word -> words[CliffordWords.index(word.turn())] = word);
        for (CliffordWords.Word later : cliffords.words()) {
            for (CliffordWords.Word earlier : cliffords.words()) {
                products[CliffordWords.index(later.turn())][CliffordWords.index(earlier.turn())] =
                        CliffordWords.index(later.turn().times(earlier.turn()));
            }
        }
    }

    /** The pieces' own gates are kept unless others are fewer. */
    List<Gate> write(List<AxisFactor> pieces) {
        List<Gate> gates = cheapest(pieces);
        List<Gate> own = pieces.stream()
                .map(piece -> piece.gate)
                .filter(Objects::nonNull)
                .toList();
        return own.size() == pieces.size() && cost(own) <= cost(gates) ? own : gates;
    }

    /** Whether T or T† is better shows only at the next rotation, so the best path to each leftover Clifford is kept. */
    private List<Gate> cheapest(List<AxisFactor> pieces) {
        List<Path> paths = List.of(new Path(null, List.of(), START, 0));
        int since = START;
        for (AxisFactor piece : pieces) {
            if (piece.axis < 0) {
                since = products[CliffordWords.index(piece.turn)][since];
            } else {
                paths = extended(paths, since, piece.axis);
                since = CliffordWords.index(Quaternion.about(piece.axis, piece.angle - Math.PI / 4));
            }
        }
        int[] ends = products[since];
        Path best = Collections.min(paths, Comparator.comparingLong(path -> path.cost + words[ends[path.left]].cost()));
        List<Gate> backward = new ArrayList<>(words[ends[best.left]].gates().reversed());
        for (Path path = best; path != null; path = path.earlier) {
            path.gates.reversed().forEach(backward::add);
        }
        return backward.reversed();
    }

    /** The paths after a Clifford and then a T rotation. */
    private List<Path> extended(List<Path> paths, int clifford, int axis) {
        @Nullable Path[] best = new Path[CliffordWords.INDICES];
        for (Path path : paths) {
            int before = products[clifford][path.left];
            for (Move move : moves.computeIfAbsent(3 * before + axis, _ -> moves(words[before].turn(), axis))) {
                Path known = best[move.left];
                if (known == null || path.cost + move.cost < known.cost) {
                    best[move.left] = new Path(path, move.gates, move.left, path.cost + move.cost);
                }
            }
        }
        return Arrays.stream(best).filter(Objects::nonNull).toList();
    }

    private List<Move> moves(Quaternion before, int axis) {
        Quaternion wanted = Quaternion.about(axis, Math.PI / 4).times(before);
        List<Move> ways = new ArrayList<>();
        for (CliffordWords.Word letter : cliffords.letters()) {
            for (CliffordWords.Word word : cliffords.words()) {
                int left = CliffordWords.index(
                        wanted.times(letter.turn().times(word.turn()).inverse()));
                if (left >= 0) {
                    ways.add(new Move(
                            Stream.concat(word.gates().stream(), letter.gates().stream())
                                    .toList(),
                            left,
                            word.cost()));
                }
            }
        }
        return ways;
    }

    private static long cost(List<Gate> gates) {
        return gates.stream()
                .mapToLong(gate ->
                        gate.kind() == Gate.Kind.T || gate.kind() == Gate.Kind.TDG ? COST_OF_T : CliffordWords.GATE)
                .sum();
    }
}
