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

/** Writes a run of Cliffords and T rotations in a finite set's own gates, such as {@code h,t} or {@code sx,s,t}. */
final class FiniteSetWords {
    /**
     * A set without S makes it of two T gates. This cost is so high that it does so only where nothing else will do.
     */
    private static final int COST_OF_T = 100 * CliffordWords.GATE;

    /**
     * Gates that write a given Clifford and then a T rotation, but for a last Clifford that is left {@code pending}.
     */
    private record Move(List<Gate> gates, Clifford pending, int cost) {}

    /** A sequence of moves, as a list that is linked from the last one back. */
    private record Path(@Nullable Path earlier, List<Gate> gates, Clifford pending, long cost) {}

    private final CliffordWords cliffords;
    /** By {@link Clifford#index}. A finite set reaches all 24. */
    private final CliffordWords.Word[] words = new CliffordWords.Word[Clifford.COUNT];
    /** The possible moves, by the pending Clifford and the rotation's axis. */
    private final Int2ObjectHashMap<List<Move>> moves = new Int2ObjectHashMap<>();

    FiniteSetWords(AllowedGates gates) {
        cliffords = new CliffordWords(gates, COST_OF_T);
        cliffords.words().forEach(word -> words[word.quaternion().toClifford().index()] = word);
    }

    /** The run in the set's gates. If it came in the set's gates, those are kept unless others are cheaper. */
    List<Gate> write(List<AxisFactor> factors) {
        List<Gate> gates = cheapest(factors);
        List<Gate> own = factors.stream()
                .map(factor -> factor.gate)
                .filter(Objects::nonNull)
                .toList();
        return own.size() == factors.size() && cost(own) <= cost(gates) ? own : gates;
    }

    /**
     * A shortest path, by dynamic programming. Whether T or T† is the better choice shows only at the next rotation, so
     * the cheapest path to each pending Clifford is kept.
     */
    private List<Gate> cheapest(List<AxisFactor> factors) {
        List<Path> paths = List.of(new Path(null, List.of(), Clifford.IDENTITY, 0));
        Clifford since = Clifford.IDENTITY;
        for (AxisFactor factor : factors) {
            if (factor.axis == null) {
                since = since.then(factor.quaternion.toClifford());
            } else {
                paths = extended(paths, since, factor.axis);
                since = Quaternion.about(factor.axis, factor.angle - Math.PI / 4)
                        .toClifford();
            }
        }
        Clifford last = since;
        Path best = Collections.min(
                paths,
                Comparator.comparingLong(
                        path -> path.cost + words[path.pending.then(last).index()].cost()));
        List<Gate> backward =
                new ArrayList<>(words[best.pending.then(last).index()].gates().reversed());
        for (Path path = best; path != null; path = path.earlier) {
            path.gates.reversed().forEach(backward::add);
        }
        return backward.reversed();
    }

    /** The paths after a Clifford and then a T rotation. */
    private List<Path> extended(List<Path> paths, Clifford clifford, Axis axis) {
        @Nullable Path[] best = new Path[Clifford.COUNT];
        for (Path path : paths) {
            int before = path.pending.then(clifford).index();
            for (Move move :
                    moves.computeIfAbsent(3 * before + axis.index(), _ -> moves(words[before].quaternion(), axis))) {
                Path known = best[move.pending.index()];
                if (known == null || path.cost + move.cost < known.cost) {
                    best[move.pending.index()] = new Path(path, move.gates, move.pending, path.cost + move.cost);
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
                Clifford pending = wanted.times(
                                letter.quaternion().times(word.quaternion()).inverse())
                        .asClifford();
                if (pending != null) {
                    ways.add(new Move(
                            Stream.concat(word.gates().stream(), letter.gates().stream())
                                    .toList(),
                            pending,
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
