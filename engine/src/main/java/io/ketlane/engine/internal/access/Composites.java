package io.ketlane.engine.internal.access;

import io.ketlane.engine.Gate;
import io.ketlane.engine.Operation;
import io.ketlane.engine.Operation.Unitary;
import io.ketlane.engine.internal.definition.GateNames;
import io.ketlane.engine.internal.definition.Membership;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Several gates that stand for one, as far as noise is concerned. Each carries its {@link Membership}. */
public final class Composites {
    /** Does nothing, but takes noise. */
    public static final Gate IDLE = Gate.p(0);

    private Composites() {}

    public static boolean isIdle(Operation operation) {
        return operation instanceof Unitary gate
                && gate.gate().equals(IDLE)
                && gate.controls().isEmpty();
    }

    /** The outermost call that the gate is part of. */
    public static @Nullable Membership membership(Unitary gate) {
        return membership(gate.gate());
    }

    public static @Nullable Membership membership(Gate gate) {
        return Friend.get().membership(gate);
    }

    public static Gate marked(Gate gate, Membership membership) {
        return Friend.get().marked(gate, membership);
    }

    public static boolean continues(Unitary gate) {
        Membership membership = membership(gate);
        return membership != null && membership.continues();
    }

    /** Marks the parts of one call. Nothing within a built-in gate takes noise, so its parts lose their own marks. */
    public static List<Unitary> join(List<Unitary> parts, String name, boolean builtIn, List<Integer> operands) {
        String canonical = GateNames.canonical(name);
        boolean fits = operands.size() <= Membership.MAX_OPERANDS;
        List<Unitary> joined = new ArrayList<>(parts.size());
        for (Unitary part : parts) {
            List<Integer> qubits = part.qubits();
            long positions = 0;
            for (int i = 0; fits && i < qubits.size(); i++) {
                positions |= (long) operands.indexOf(qubits.get(i)) << (4 * i);
            }
            boolean continues = joined.size() < parts.size() - 1;
            Membership inner = builtIn ? null : membership(part);
            joined.add(marked(
                    part, new Membership(canonical, builtIn, fits ? qubits.size() : -1, positions, continues, inner)));
        }
        return joined;
    }

    /** One gate, under a name that its kind does not tell. */
    public static Unitary named(Unitary gate, String name) {
        return join(List.of(gate), name, true, gate.qubits()).getFirst();
    }

    /** The inverse of some gates, in which the same ones belong together. */
    public static List<Unitary> inverse(List<Unitary> gates) {
        return Friend.get().inverse(gates);
    }

    private static Unitary marked(Unitary gate, Membership membership) {
        return new Unitary(marked(gate.gate(), membership), gate.targets(), gate.controls());
    }
}
