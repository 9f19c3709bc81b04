package io.ketlane.engine.internal.format.qasm;

import io.ketlane.engine.Angle;
import io.ketlane.engine.Circuit;
import io.ketlane.engine.Gate;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.Operation;
import io.ketlane.engine.Operation.Unitary;
import io.ketlane.engine.internal.exact.Elementary;
import io.ketlane.engine.internal.script.Access;
import io.ketlane.engine.internal.script.Composites;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes OpenQASM 2 that needs only the original qelib1.inc. Any other gate is defined, or written out in those. */
public final class QasmWriter {
    private static final int MAX_SHARED_LINES = 1 << 18;

    private static final Set<String> QELIB = Set.of(
            "x", "y", "z", "h", "s", "sdg", "t", "tdg", "rx", "ry", "rz", "u1", "u3", "cx", "cy", "cz", "ch", "crz",
            "cu1", "ccx");
    private static final Set<String> RESERVED = Set.of(
            "q", "v", "vdg", "id", "pi", "if", "sin", "cos", "tan", "exp", "ln", "sqrt", "gate", "qreg", "creg",
            "opaque", "include", "measure", "reset", "barrier", "cu", "r", "u0", "rccx", "rc3x");

    private final Circuit circuit;
    private final Map<String, String> definitions = new LinkedHashMap<>();
    private final List<String> registerNames = new ArrayList<>();
    private final List<String> bitNames = new ArrayList<>();
    private final List<String> body = new ArrayList<>();
    /** A long circuit often repeats a few gate objects, whose lines are then formatted and kept only once. */
    private final IdentityHashMap<Unitary, String> sharedLines = new IdentityHashMap<>();

    private double globalPhase;

    private QasmWriter(Circuit circuit) {
        this.circuit = circuit;
        for (Circuit.Register register : circuit.registers()) {
            String name = register.name();
            // A name is the user's text, and must not be able to end the statement or take a gate's place.
            boolean safe = name.matches("(?!c_)[a-z][A-Za-z0-9_]*")
                    && !RESERVED.contains(name)
                    && !BuiltInGates.PRIMITIVES.containsKey(name);
            String chosen = safe && !registerNames.contains(name) ? name : "c_" + registerNames.size();
            registerNames.add(chosen);
            IntStream.range(0, register.size()).forEach(bit -> bitNames.add(chosen + "[" + bit + "]"));
        }
    }

    /** The file's text, in pieces. */
    public static List<String> write(Circuit circuit) {
        if (!Access.get().extrasOf(circuit).preset().isEmpty()) {
            throw new InvalidInputException("OpenQASM 2 cannot assign classical bits, as this circuit's file does");
        }
        QasmWriter writer = new QasmWriter(circuit.bind(Map.of()));
        circuit.operations().forEach(operation -> writer.operation(operation, ""));
        StringBuilder text = new StringBuilder("OPENQASM 2.0;\ninclude \"qelib1.inc\";\n");
        writer.definitions.values().forEach(text::append);
        text.append("qreg q[").append(circuit.qubits()).append("];\n");
        for (int i = 0; i < circuit.registers().size(); i++) {
            text.append("creg ")
                    .append(writer.registerNames.get(i))
                    .append('[')
                    .append(circuit.registers().get(i).size())
                    .append("];\n");
        }
        if (Math.abs(Elementary.wrap(writer.globalPhase)) > 1e-15) {
            phase(
                    Angle.of(Elementary.wrap(writer.globalPhase)),
                    "q[0]",
                    line -> text.append(line).append('\n'));
        }
        writer.body.addFirst(text.toString());
        return writer.body;
    }

    private void operation(Operation operation, String prefix) {
        switch (operation) {
            case Unitary gate -> gate(gate, prefix);
            case Operation.Measure(int qubit, int bit) ->
                body.add(prefix + "measure q[" + qubit + "] -> " + bitNames.get(bit) + ";\n");
            case Operation.Reset(int qubit) -> body.add(prefix + "reset q[" + qubit + "];\n");
            case Operation.If branch -> branch(branch, prefix);
        }
    }

    private void gate(Unitary gate, String prefix) {
        IntFunction<String> qubits = qubit -> "q[" + qubit + "]";
        boolean named = gate.gate().kind().compareTo(Gate.Kind.U) <= 0
                && gate.targets().size() == 1
                && gate.controls().stream().allMatch(Operation.Control::onOne)
                && (gate.controls().size() <= 1 || QELIB.contains(plainName(gate)));
        if (Composites.isIdle(gate)) {
            body.add(prefix + "id " + qubits.apply(gate.targets().getFirst()) + ";\n");
        } else if (named) {
            String line = sharedLines.get(gate);
            if (line == null) {
                line = call(declare(gate), gate, qubits) + "\n";
                if (sharedLines.size() < MAX_SHARED_LINES) {
                    sharedLines.put(gate, line);
                }
            }
            body.add(prefix.isEmpty() ? line : prefix + line);
        } else if (gate.gate().kind() == Gate.Kind.GPHASE && gate.controls().isEmpty()) {
            // Under a condition, a phase is on a whole branch, where nothing can observe it.
            globalPhase += prefix.isEmpty() ? gate.gate().angles().getFirst().value() : 0;
        } else {
            new Elementary(part -> gate(part, prefix)).add(gate);
        }
    }

    /** Gives the gate's name, after defining it if qelib1.inc lacks it. The new names avoid Qiskit's additions. */
    private String declare(Unitary gate) {
        String name = plainName(gate);
        if (QELIB.contains(name)) {
            return name;
        }
        name = (gate.controls().isEmpty() ? name : "c_" + name.substring(1)).replace("sx", "v");
        if (!definitions.containsKey(name)) {
            String definition = define(name, gate);
            definitions.put(name, definition);
        }
        return name;
    }

    private String define(String name, Unitary gate) {
        if (gate.controls().isEmpty()) {
            return "gate " + name + " a { h a; " + (gate.gate().kind() == Gate.Kind.SX ? "s" : "sdg") + " a; h a; }\n";
        }
        Angle theta = Angle.parameter("theta");
        Gate general = switch (gate.gate().kind()) {
            case RX -> Gate.rx(theta);
            case RY -> Gate.ry(theta);
            case U -> Gate.u(theta, Angle.parameter("phi"), Angle.parameter("lambda"));
            default -> gate.gate();
        };
        Unitary pattern = Operation.of(general, 1).controlledBy(0);
        IntFunction<String> qubits = qubit -> qubit == 0 ? "a" : "b";
        List<String> lines = new ArrayList<>();
        new Elementary(part -> {
                    if (part.gate().kind() == Gate.Kind.GPHASE) {
                        phase(part.gate().angles().getFirst(), "a", lines::add);
                    } else {
                        lines.add(call(declare(part), part, qubits));
                    }
                })
                .add(pattern);
        return "gate " + call(name, pattern, qubits).replace(";", "") + " { " + String.join(" ", lines) + " }\n";
    }

    private void branch(Operation.If branch, String prefix) {
        int register = registerOf(branch.bits());
        List<Operation> all = new ArrayList<>(branch.then());
        all.addAll(branch.otherwise());
        // Each statement tests the register anew, so only the last may change it.
        boolean changes = all.subList(0, Math.max(0, all.size() - 1)).stream()
                .anyMatch(inner -> inner instanceof Operation.Measure measure
                        && branch.bits().contains(measure.bit()));
        boolean hasElse = !branch.otherwise().isEmpty();
        if (register < 0
                || !prefix.isEmpty()
                || changes
                || branch.value().signum() < 0
                || (hasElse && (branch.bits().size() > 1 || branch.value().bitLength() > 1))) {
            throw new InvalidInputException(
                    "OpenQASM 2 can only compare one whole register with a number, with no nesting,"
                            + " no change to it inside the branch, and no 'else' unless it has one bit");
        }
        String test = "if(" + registerNames.get(register) + "==";
        branch.then().forEach(inner -> operation(inner, test + branch.value() + ") "));
        branch.otherwise()
                .forEach(inner -> operation(inner, test + branch.value().xor(BigInteger.ONE) + ") "));
    }

    /** The register that has exactly these bits in this order, or -1. */
    private int registerOf(List<Integer> bits) {
        int first = 0;
        for (int register = 0; register < registerNames.size(); register++) {
            int end = first + circuit.registers().get(register).size();
            if (IntStream.range(first, end).boxed().toList().equals(bits)) {
                return register;
            }
            first = end;
        }
        return -1;
    }

    /** OpenQASM 2 has no global phase, but this pair of gates is one. */
    private static void phase(Angle angle, String qubit, Consumer<String> out) {
        out.accept("u3(pi," + text(angle) + "," + text(angle.plus(Angle.of(Math.PI))) + ") " + qubit + ";");
        out.accept("x " + qubit + ";");
    }

    private static String plainName(Unitary gate) {
        String name = switch (gate.gate().kind()) {
            case P -> "u1";
            case U -> "u3";
            default -> gate.gate().name();
        };
        return "c".repeat(gate.controls().size()) + name;
    }

    private static String call(String name, Unitary gate, IntFunction<String> qubits) {
        List<Angle> angles = gate.gate().angles();
        String arguments = angles.isEmpty()
                ? ""
                : angles.stream().map(QasmWriter::text).collect(Collectors.joining(",", "(", ")"));
        return name + arguments + " "
                + gate.qubits().stream().map(qubits::apply).collect(Collectors.joining(",")) + ";";
    }

    private static String text(Angle angle) {
        return angle.isConstant() ? String.format(Locale.ROOT, "%.17g", angle.value()) : angle.toString();
    }
}
