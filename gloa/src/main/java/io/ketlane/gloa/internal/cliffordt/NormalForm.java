package io.ketlane.gloa.internal.cliffordt;

import io.ketlane.engine.Gate;
import io.ketlane.engine.internal.exact.CliffordGates;
import java.util.ArrayList;
import java.util.List;

/**
 * Writes an exact gate with the fewest T gates. This is Matsumoto and Amano's normal form, with each S that stands
 * between two T gates taken into one of them as T†, so that T and H alternate between two short Cliffords.
 */
final class NormalForm {
    /** The shortest word of each Clifford, by its index. SX is left out, since Clifford+T does not list it. */
    private static final List<List<Gate>> CLIFFORDS =
            CliffordGates.shortestWords(List.of(Gate.H, Gate.S, Gate.SDG, Gate.Z, Gate.X, Gate.Y));

    private NormalForm() {}

    /** The gate's word, in time order. It is found from the last gate back. */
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
        return CLIFFORDS.get(gate.toClifford().index());
    }
}
