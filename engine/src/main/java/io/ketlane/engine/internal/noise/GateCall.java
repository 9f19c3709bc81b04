package io.ketlane.engine.internal.noise;

import io.ketlane.engine.Gate;
import io.ketlane.engine.Operation;
import io.ketlane.engine.Operation.Unitary;
import io.ketlane.engine.internal.access.Composites;
import io.ketlane.engine.internal.definition.GateNames;
import io.ketlane.engine.internal.definition.Membership;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A gate as noise sees it: by the name and the operands that it has in a file, whatever it is made of.
 *
 * @param name in the canonical spelling, with a c for each control
 */
public record GateCall(String name, List<Integer> operands) {
    public static final String MEASURE = "measure";
    public static final String RESET = "reset";

    /** A gate that does nothing, and takes the noise of a measurement or reset. */
    public static Unitary marker(String name, int qubit) {
        return Composites.named(Operation.of(Gate.p(0), qubit), name);
    }

    public boolean isMarker() {
        return name.equals(MEASURE) || name.equals(RESET);
    }

    /**
     * Gives each call among some gates, with the index of its last part.
     *
     * @param whole those of a file's own gates that count as one; any other is the calls in its body
     */
    public static void forEach(List<Unitary> gates, Set<String> whole, ObjIntConsumer<GateCall> calls) {
        for (int first = 0, last; first < gates.size(); first = last + 1) {
            last = first;
            Membership call = outermost(gates.get(first), whole);
            if (call == null) {
                calls.accept(byKind(gates.get(first)), first);
                continue;
            }
            // A user may have cut a list of gates anywhere, so a mark is not taken at its word.
            List<Membership> marks = new ArrayList<>(List.of(call));
            while (marks.getLast().continues() && last + 1 < gates.size()) {
                Membership next = outermost(gates.get(last + 1), whole);
                if (next == null || !next.name().equals(call.name())) {
                    break;
                }
                marks.add(next);
                last++;
            }
            calls.accept(byMarks(gates.subList(first, last + 1), marks), last);
        }
    }

    private static @Nullable Membership outermost(Unitary gate, Set<String> whole) {
        Membership call = Composites.membership(gate);
        while (call != null && !call.builtIn() && !whole.contains(call.name())) {
            call = call.inner();
        }
        return call;
    }

    private static GateCall byKind(Unitary gate) {
        String name = switch (gate.gate().kind()) {
            case ISWAPDG, SQRT_ISWAPDG -> GateNames.canonical(gate.gate().name());
            default -> gate.gate().equals(Composites.IDLE) ? "id" : gate.gate().name();
        };
        return new GateCall(
                gate.controls().isEmpty() ? name : "c".repeat(gate.controls().size()) + name, gate.qubits());
    }

    private static GateCall byMarks(List<Unitary> parts, List<Membership> marks) {
        Membership call = marks.getFirst();
        Map<Integer, Integer> operands = new TreeMap<>();
        Set<Integer> touched = new LinkedHashSet<>();
        boolean asMarked = true;
        for (int i = 0; i < parts.size(); i++) {
            List<Integer> qubits = parts.get(i).qubits();
            touched.addAll(qubits);
            asMarked &= qubits.size() == marks.get(i).width();
            for (int k = 0; asMarked && k < qubits.size(); k++) {
                operands.put(marks.get(i).position(k), qubits.get(k));
            }
        }
        if (asMarked && operands.size() == touched.size() && operands.values().containsAll(touched)) {
            return new GateCall(call.name(), List.copyOf(operands.values()));
        }
        // Controls were added after the marks, and come first.
        int controls =
                call.width() < 0 ? 0 : Math.max(0, parts.getFirst().qubits().size() - call.width());
        return new GateCall("c".repeat(controls) + call.name(), List.copyOf(touched));
    }
}
