package io.ketlane.engine.internal.script;

import io.ketlane.engine.Gate;
import io.ketlane.engine.Operation;
import io.ketlane.engine.Operation.Unitary;
import java.util.ArrayList;
import java.util.List;

/** Several gates that stand for one, as far as noise is concerned. All but the last are marked as continuing. */
public final class Composites {
    /** Does nothing, but takes noise. */
    public static final Gate IDLE = Gate.p(0);

    private Composites() {}

    public static boolean isIdle(Operation operation) {
        return operation instanceof Unitary gate
                && gate.gate().equals(IDLE)
                && gate.controls().isEmpty();
    }

    public static boolean continues(Unitary gate) {
        return Access.get().continues(gate.gate());
    }

    public static List<Unitary> join(List<Unitary> parts) {
        List<Unitary> joined = new ArrayList<>(parts.size());
        for (Unitary part : parts) {
            joined.add(marked(part, joined.size() < parts.size() - 1));
        }
        return joined;
    }

    /** The inverse of some gates, in which the same ones belong together. */
    public static List<Unitary> inverse(List<Unitary> gates) {
        List<Unitary> inverse = new ArrayList<>(gates.size());
        for (int i = gates.size() - 1; i >= 0; i--) {
            inverse.add(marked(gates.get(i).inverse(), i > 0 && continues(gates.get(i - 1))));
        }
        return inverse;
    }

    private static Unitary marked(Unitary gate, boolean continues) {
        return continues(gate) == continues
                ? gate
                : new Unitary(Access.get().continuing(gate.gate(), continues), gate.targets(), gate.controls());
    }
}
