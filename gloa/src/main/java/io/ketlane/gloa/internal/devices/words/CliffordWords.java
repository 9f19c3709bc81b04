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

/** The cheapest word for each one-qubit Clifford in a set's fixed gates. A set may reach only some of the 24. */
public final class CliffordWords {

    /**
     * The cost of a gate. One that is not diagonal costs 1 more, since a device needs a pulse for it. The unit is large
     * so that this only settles ties.
     */
    public static final int GATE = 64;

    private static final List<Gate> FIXED =
            List.of(Gate.X, Gate.Y, Gate.Z, Gate.H, Gate.S, Gate.SDG, Gate.SX, Gate.SXDG, Gate.T, Gate.TDG);

    /** Fixed gates in time order, with their product. */
    public record Word(List<Gate> gates, Quaternion quaternion, int cost) {
        public static final Word EMPTY = new Word(List.of(), Quaternion.IDENTITY, 0);

        Word then(Word next) {
            return new Word(
                    Stream.concat(gates.stream(), next.gates.stream()).toList(),
                    next.quaternion.times(quaternion).normalised(),
                    cost + next.cost);
        }
    }

    private final List<Word> letters = new ArrayList<>();
    /** By {@link Clifford#index}, and null for a Clifford that is out of reach. */
    private final @Nullable Word[] words = new Word[Clifford.COUNT];

    /** Each T or T† costs {@code costOfT} in place of {@link #GATE}. */
    public CliffordWords(AllowedGates gates, int costOfT) {
        List<Word> steps = new ArrayList<>();
        for (Gate gate : FIXED) {
            if (gates.has(gate.name())) {
                Quaternion quaternion = Quaternion.of(gate);
                boolean clifford = quaternion.isClifford();
                Word letter = new Word(
                        List.of(gate),
                        quaternion,
                        clifford ? GATE + (GateMatrices.oneQubit(gate).isDiagonal() ? 0 : 1) : costOfT);
                letters.add(letter);
                steps.add(clifford ? letter : letter.then(letter));
            }
        }
        // Extends each word that is the cheapest so far by each Clifford gate of the set, or by two T gates.
        for (ArrayDeque<Word> queue = new ArrayDeque<>(List.of(Word.EMPTY)); !queue.isEmpty(); ) {
            Word word = queue.poll();
            int index = word.quaternion.toClifford().index();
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
