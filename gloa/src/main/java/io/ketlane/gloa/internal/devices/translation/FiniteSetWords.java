package io.ketlane.gloa.internal.devices.translation;

import io.ketlane.engine.Gate;
import io.ketlane.engine.internal.pauli.Axis;
import io.ketlane.engine.internal.pauli.Clifford;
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

    /** Gates that make a T rotation after some Clifford, and the index of the Clifford that is then still to be written. */
    private record Move(List<Gate> gates, Clifford left, int cost) {}

    /** Moves so far, from the last one back. */
    private record Path(@Nullable Path earlier, List<Gate> gates, Clifford left, long cost) {}

    private final CliffordWords cliffords;
    /** By a Clifford's index, which the set's words all have. */
    private final CliffordWords.Word[] words = new CliffordWords.Word[Clifford.COUNT];
    /** By the Clifford that is still to be written, and the rotation's axis. */
    private final Int2ObjectHashMap<List<Move>> moves = new Int2ObjectHashMap<>();

    FiniteSetWords(AllowedGates gates) {
        cliffords = new CliffordWords(gates, COST_OF_T);
        cliffords.words().forEach(word -> words[word.turn().toClifford().index()] = word);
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
        List<Path> paths = List.of(new Path(null, List.of(), Clifford.IDENTITY, 0));
        Clifford since = Clifford.IDENTITY;
        for (AxisFactor piece : pieces) {
            if (piece.axis == null) {
                since = since.then(piece.turn.toClifford());
            } else {
                paths = extended(paths, since, piece.axis);
                since = Quaternion.about(piece.axis, piece.angle - Math.PI / 4).toClifford();
            }
        }
        Clifford last = since;
        Path best = Collections.min(
                paths,
                Comparator.comparingLong(
                        path -> path.cost + words[path.left.then(last).index()].cost()));
        List<Gate> backward =
                new ArrayList<>(words[best.left.then(last).index()].gates().reversed());
        for (Path path = best; path != null; path = path.earlier) {
            path.gates.reversed().forEach(backward::add);
        }
        return backward.reversed();
    }

    /** The paths after a Clifford and then a T rotation. */
    private List<Path> extended(List<Path> paths, Clifford clifford, Axis axis) {
        @Nullable Path[] best = new Path[Clifford.COUNT];
        for (Path path : paths) {
            int before = path.left.then(clifford).index();
            for (Move move : moves.computeIfAbsent(3 * before + axis.index(), _ -> moves(words[before].turn(), axis))) {
                Path known = best[move.left.index()];
                if (known == null || path.cost + move.cost < known.cost) {
                    best[move.left.index()] = new Path(path, move.gates, move.left, path.cost + move.cost);
                }
            }
        }
        return Arrays.stream(best).filter(Objects::nonNull).toList();
    }

    private List<Move> moves(Quaternion before, Axis axis) {
        Quaternion wanted = Quaternion.about(axis, Math.PI / 4).times(before);
        List<Move> ways = new ArrayList<>();
        for (CliffordWords.Word letter : cliffords.letters()) {
            for (CliffordWords.Word word : cliffords.words()) {
                Clifford left =
                        wanted.times(letter.turn().times(word.turn()).inverse()).asClifford();
                if (left != null) {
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
