package io.ketlane.gloa.internal.cliffordt;

import io.ketlane.engine.Gate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Writes an exact gate with the fewest T gates. This is Matsumoto and Amano's normal form, with each S that stands between
 * two T gates taken into one of them as T†, so that T and H alternate between two short Cliffords.
 */
final class NormalForm {
    /** The shortest word of each of the 24 Cliffords, in time order. */
    private static final Map<BlochMatrix, List<Gate>> CLIFFORDS = cliffords();

    private NormalForm() {}

    /** The gates in time order. They are found from the last one back. */
    static List<Gate> of(BlochMatrix gate) {
        List<Gate> backward = new ArrayList<>();
        BlochMatrix rest = gate;
        // Just one row is a multiple of √2: that of the axis about which the last T gate turns.
        if (rest.tCount() > 0 && rest.y().isMultipleOfRootTwo()) {
            backward.add(Gate.S);
            rest = rest.thenSdg();
        }
        while (rest.tCount() > 0) {
            if (rest.x().isMultipleOfRootTwo()) {
                backward.add(Gate.H);
                rest = rest.thenH();
            }
            BlochMatrix withoutT = rest.withoutLastT();
            BlochMatrix withoutTdg = withoutT.thenS();
            boolean plain = withoutT.tCount() > 0
                    ? withoutT.x().isMultipleOfRootTwo()
                    : clifford(withoutT).size() <= clifford(withoutTdg).size();
            backward.add(plain ? Gate.T : Gate.TDG);
            rest = plain ? withoutT : withoutTdg;
        }
        backward.addAll(clifford(rest).reversed());
        return List.copyOf(backward.reversed());
    }

    private static List<Gate> clifford(BlochMatrix gate) {
        return Objects.requireNonNull(CLIFFORDS.get(gate));
    }

    private static Map<BlochMatrix, List<Gate>> cliffords() {
        List<BlochMatrix> queue = new ArrayList<>(List.of(BlochMatrix.of(ExactGate.IDENTITY)));
        Map<BlochMatrix, List<Gate>> words = new HashMap<>(Map.of(queue.getFirst(), List.of()));
        for (int next = 0; next < queue.size(); next++) {
            for (Gate gate : List.of(Gate.H, Gate.S, Gate.SDG, Gate.Z, Gate.X, Gate.Y)) {
                BlochMatrix longer = then(queue.get(next), gate);
                List<Gate> word = new ArrayList<>(words.getOrDefault(queue.get(next), List.of()));
                word.add(gate);
                if (words.putIfAbsent(longer, List.copyOf(word)) == null) {
                    queue.add(longer);
                }
            }
        }
        return Map.copyOf(words);
    }

    private static BlochMatrix then(BlochMatrix before, Gate clifford) {
        return switch (clifford.kind()) {
            case H -> before.thenH();
            case S -> before.thenS();
            case SDG -> before.thenSdg();
            case Z -> before.thenS().thenS();
            case X -> then(before.thenH(), Gate.Z).thenH();
            default -> then(then(before, Gate.Z), Gate.X);
        };
    }
}
