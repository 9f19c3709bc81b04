package io.ketlane.gloa.internal.devices.words;

import io.ketlane.engine.Gate;
import io.ketlane.engine.internal.gates.GateMatrices;
import io.ketlane.gloa.internal.devices.gates.AllowedGates;
import io.ketlane.gloa.internal.devices.gates.Quaternion;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The 24 one-qubit Clifford gates, and the shortest word for each that a set's fixed gates can make. */
public final class CliffordWords {
    /** Room for every {@link #index}. */
    public static final int INDICES = 36;

    /** What a gate costs. One that is not diagonal costs 1 more, since it takes a pulse, and that settles ties. */
    public static final int GATE = 64;

    private static final List<Gate> FIXED =
            List.of(Gate.X, Gate.Y, Gate.Z, Gate.H, Gate.S, Gate.SDG, Gate.SX, Gate.SXDG, Gate.T, Gate.TDG);

    /** Fixed gates in time order, with their product. */
    public record Word(List<Gate> gates, Quaternion turn, int cost) {
        public static final Word EMPTY = new Word(List.of(), Quaternion.NONE, 0);

        Word then(Word next) {
            return new Word(
                    Stream.concat(gates.stream(), next.gates.stream()).toList(),
                    next.turn.times(turn).normalised(),
                    cost + next.cost);
        }
    }

    private final List<Word> letters = new ArrayList<>();
    private final @Nullable Word[] words = new Word[INDICES];

    /** Each T or T† costs {@code costOfT} in place of {@link #GATE}. */
    public CliffordWords(AllowedGates gates, int costOfT) {
        List<Word> steps = new ArrayList<>();
        for (Gate gate : FIXED) {
            if (gates.has(gate.name())) {
                Quaternion turn = Quaternion.of(gate);
                boolean clifford = index(turn) >= 0;
                Word letter = new Word(
                        List.of(gate),
                        turn,
                        clifford ? GATE + (GateMatrices.oneQubit(gate).isDiagonal() ? 0 : 1) : costOfT);
                letters.add(letter);
                steps.add(clifford ? letter : letter.then(letter));
            }
        }
        for (ArrayDeque<Word> queue = new ArrayDeque<>(List.of(Word.EMPTY)); !queue.isEmpty(); ) {
            Word word = queue.poll();
            Word known = words[index(word.turn)];
            if (known == null || word.cost < known.cost) {
                words[index(word.turn)] = word;
                steps.forEach(step -> queue.add(word.then(step)));
            }
        }
    }

    /** A number for each Clifford gate, from where it takes z and x, or -1 for any other gate. */
    public static int index(Quaternion turn) {
        int z = turn.image(Quaternion.Z);
        int x = z < 0 ? -1 : turn.image(Quaternion.X);
        if (x < 0) {
            return -1;
        }
        return 6 * (2 * z + (turn.entry(z, Quaternion.Z) < 0 ? 1 : 0))
                + 2 * x
                + (turn.entry(x, Quaternion.X) < 0 ? 1 : 0);
    }

    /** The Clifford gate that a turn is, without the rounding error that a long product would gather. */
    public static Quaternion nearest(Quaternion turn) {
        return new Quaternion(nearest(turn.w()), nearest(turn.x()), nearest(turn.y()), nearest(turn.z()));
    }

    /** A Clifford's components are 0, ±1/2, ±√½ or ±1. */
    private static double nearest(double component) {
        return Math.copySign(Math.sqrt(Math.rint(4 * component * component) / 4), component);
    }

    /** A word for each Clifford within reach. */
    public List<Word> words() {
        return Arrays.stream(words).filter(Objects::nonNull).toList();
    }

    /** The set's fixed gates, each as a word. */
    public List<Word> letters() {
        return letters;
    }
}
