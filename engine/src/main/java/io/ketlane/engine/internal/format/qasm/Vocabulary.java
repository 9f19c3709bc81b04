package io.ketlane.engine.internal.format.qasm;

import io.ketlane.engine.Angle;
import io.ketlane.engine.Gate;
import io.ketlane.engine.Operation;
import io.ketlane.engine.Operation.Unitary;
import io.ketlane.engine.internal.exact.Elementary;
import io.ketlane.engine.internal.gates.DeviceGates;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Chooses the name of each gate in a written file, and collects the definitions of those that its include lacks. */
final class Vocabulary {
    /** Those that the original qelib1.inc and stdgates.inc both have. */
    private static final Set<String> INCLUDED = Set.of(
            "x", "y", "z", "h", "s", "sdg", "t", "tdg", "rx", "ry", "rz", "u1", "u3", "cx", "cy", "cz", "ch", "crz",
            "ccx");

    private static final Set<String> ONLY_IN_STDGATES = Set.of("p", "sx", "swap", "cp", "crx", "cry", "cswap");

    private final Set<String> asked;
    private final boolean version3;
    private final Map<String, String> definitions = new LinkedHashMap<>();

    Vocabulary(Set<String> asked, boolean version3) {
        this.asked = asked;
        this.version3 = version3;
    }

    /** Each is a line, and uses only those before it. */
    Collection<String> definitions() {
        return definitions.values();
    }

    /** The gate's call without its semicolon, or null if it has to be expanded. */
    @Nullable
    String call(Unitary gate, CallText text) {
        List<Angle> angles = gate.gate().angles();
        if (asked.contains("u2") && isU2(gate)) {
            return text.of("u2", angles.subList(1, 3), gate.targets());
        }
        String name = nameOf(gate);
        return name == null ? null : text.of(name, gate);
    }

    private static boolean isU2(Unitary gate) {
        if (gate.gate().kind() != Gate.Kind.U || !gate.controls().isEmpty()) {
            return false;
        }
        Angle theta = gate.gate().angles().getFirst();
        return theta.isConstant() && theta.value() == Math.PI / 2;
    }

    private @Nullable String nameOf(Unitary gate) {
        for (Operation.Control control : gate.controls()) {
            if (!control.onOne()) {
                return null;
            }
        }
        String controls = "c".repeat(gate.controls().size());
        String usual = controls + gate.gate().name();
        if (INCLUDED.contains(usual)) {
            return usual;
        }
        String older = controls + olderName(gate.gate());
        if (UsualGates.has(usual) && takesUsualName(gate, usual, older)) {
            if (!(version3 && ONLY_IN_STDGATES.contains(usual))) {
                definitions.computeIfAbsent(usual, UsualGates::definition);
            }
            return usual;
        } else if (INCLUDED.contains(older) || older.equals("cu1")) {
            return older;
        }
        boolean standard =
                gate.gate().kind().compareTo(Gate.Kind.U) <= 0 || gate.gate().kind() == Gate.Kind.R;
        return standard && gate.targets().size() == 1 && controls.length() <= 1 ? declare(gate) : null;
    }

    /** A gate that has no older form always does. Version 3 has no released output to keep to, and no cu1. */
    private boolean takesUsualName(Unitary gate, String usual, String older) {
        return asked.contains(usual)
                || DeviceGates.isEntangler(gate.gate())
                || usual.equals("r")
                || (version3 && (usual.equals("cp") || !(usual.equals("u") || asked.contains(older))));
    }

    private static String olderName(Gate gate) {
        return switch (gate.kind()) {
            case P -> "u1";
            case U -> "u3";
            case SX -> "v";
            case SXDG -> "vdg";
            default -> gate.name();
        };
    }

    /** Defines a gate under a name that avoids Qiskit's additions to qelib1.inc. */
    private String declare(Unitary gate) {
        String name = (gate.controls().isEmpty() ? "" : "c_") + olderName(gate.gate());
        if (!definitions.containsKey(name)) {
            String definition = gate.controls().isEmpty()
                    ? "gate " + name + " a { h a; " + (gate.gate().kind() == Gate.Kind.SX ? "s" : "sdg")
                            + " a; h a; }\n"
                    : defineControlled(name, gate.gate());
            definitions.put(name, definition);
        }
        return name;
    }

    private String defineControlled(String name, Gate gate) {
        Angle theta = Angle.parameter("theta");
        Angle phi = Angle.parameter("phi");
        Gate general = switch (gate.kind()) {
            case RX -> Gate.rx(theta);
            case RY -> Gate.ry(theta);
            case R -> Gate.r(theta, phi);
            case U -> Gate.u(theta, phi, Angle.parameter("lambda"));
            default -> gate;
        };
        Unitary pattern = Operation.of(general, 1).controlledBy(0);
        CallText text = new CallText(qubit -> qubit == 0 ? "a" : "b", UnaryOperator.identity());
        List<String> lines = new ArrayList<>();
        new Elementary(part -> {
                    if (part.gate().kind() == Gate.Kind.GPHASE) {
                        lines.addAll(text.phase(part.gate().angles().getFirst()));
                    } else {
                        lines.add(call(part, text) + ";");
                    }
                })
                .add(pattern);
        return "gate " + text.of(name, pattern) + " { " + String.join(" ", lines) + " }\n";
    }
}
