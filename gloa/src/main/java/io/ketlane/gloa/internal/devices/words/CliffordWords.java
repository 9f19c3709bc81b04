package io.ketlane.gloa.internal.devices.words;

import io.ketlane.engine.Gate;
import io.ketlane.engine.internal.gates.GateMatrices;
import io.ketlane.engine.internal.pauli.Clifford;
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

    /** What a gate costs. One that is not diagonal costs 1 more, since it takes a pulse, and that settles ties. */
    public static final int GATE = 64;

    private static final List<Gate> FIXED =
            List.of(Gate.X, Gate.Y, Gate.Z, Gate.H, Gate.S, Gate.SDG, Gate.SX, Gate.SXDG, Gate.T, Gate.TDG);

    /** Fixed gates in time order, with their product. */
    public record Word(List<Gate> gates, Quaternion turn, int cost) {
        public static final Word EMPTY = new Word(List.of(), Quaternion.IDENTITY, 0);

        Word then(Word next) {
            return new Word(
                    Stream.concat(gates.stream(), next.gates.stream()).toList(),
                    next.turn.times(turn).normalised(),
                    cost + next.cost);
        }
    }

    private final List<Word> letters = new ArrayList<>();
    private final @Nullable Word[] words = new Word[Clifford.COUNT];

    /** Each T or T† costs {@code costOfT} in place of {@link #GATE}. */
    public CliffordWords(AllowedGates gates, int costOfT) {
        List<Word> steps = new ArrayList<>();
        for (Gate gate : FIXED) {
            if (gates.has(gate.name())) {
                Quaternion turn = Quaternion.of(gate);
                boolean clifford = turn.isClifford();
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
            int index = word.turn.toClifford().index();
            Word known = words[index];
            if (known == null || word.cost < known.cost) {
                words[index] = word;
                steps.forEach(step -> queue.add(word.then(step)));
            }
        }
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
