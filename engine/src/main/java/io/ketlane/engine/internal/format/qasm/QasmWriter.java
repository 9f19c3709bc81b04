package io.ketlane.engine.internal.format.qasm;

import io.ketlane.engine.Angle;
import io.ketlane.engine.Circuit;
import io.ketlane.engine.Gate;
import io.ketlane.engine.Operation;
import io.ketlane.engine.Operation.Unitary;
import io.ketlane.engine.internal.access.CircuitExtras;
import io.ketlane.engine.internal.access.Composites;
import io.ketlane.engine.internal.circuit.Extras;
import io.ketlane.engine.internal.exact.Elementary;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Writes OpenQASM 2 that needs only the original qelib1.inc. Any other gate is defined, or written out in those. A circuit
 * that version 2 cannot say is written in version 3, with stdgates.inc.
 */
public final class QasmWriter {
    private static final int MAX_SHARED_LINES = 1 << 18;

    /** A wider barrier across all qubits names their register. */
    private static final int MAX_LISTED_QUBITS = 64;

    private static final String INDENT = "  ";

    private final Circuit circuit;
    private final Extras extras;
    private final boolean version3;
    private final Identifiers names;
    private final BitNames bits;
    private final Vocabulary vocabulary;
    private final CallText calls;
    private final List<String> body = new ArrayList<>();

    /** A long circuit often repeats a few gate objects, whose lines are then formatted and kept only once. */
    private final IdentityHashMap<Unitary, String> sharedLines = new IdentityHashMap<>();

    private double globalPhase;

    private QasmWriter(Circuit circuit) {
        this.circuit = circuit;
        extras = CircuitExtras.of(circuit);
        BitNames.Layout layout = new BitNames.Layout(circuit.registers());
        version3 = !circuit.parameters().isEmpty()
                || !extras.preset().isEmpty()
                || circuit.operations().stream()
                        .anyMatch(
                                operation -> operation instanceof Operation.If branch && !fitsVersion2(branch, layout));
        names = new Identifiers(circuit, version3);
        bits = new BitNames(circuit, names, layout);
        vocabulary = new Vocabulary(extras.gateNames(), version3);
        String[] qubits = new String[circuit.qubits()];
        Arrays.setAll(qubits, qubit -> names.qubits() + "[" + qubit + "]");
        calls = new CallText(qubit -> qubits[qubit], names::parameter);
    }

    /** The file's text, in pieces. */
    public static List<String> write(Circuit circuit) {
        QasmWriter writer = new QasmWriter(circuit);
        List<Operation> operations = circuit.operations();
        int next = 0;
        for (Circuit.Barrier barrier : circuit.barriers()) {
            writer.operations(operations.subList(next, barrier.position()), "");
            writer.barrier(barrier.qubits());
            next = barrier.position();
        }
        writer.operations(operations.subList(next, operations.size()), "");
        writer.body.addFirst(writer.head());
        return writer.body;
    }

    /**
     * Version 2 compares one whole register with a number, and has no nesting or else. Each statement tests the register
     * anew, so only the last may change it.
     */
    private static boolean fitsVersion2(Operation.If branch, BitNames.Layout layout) {
        List<Operation> all = Stream.concat(branch.then().stream(), branch.otherwise().stream())
                .toList();
        for (int i = 0; i < all.size(); i++) {
            boolean changes = i < all.size() - 1
                    && all.get(i) instanceof Operation.Measure measure
                    && branch.bits().contains(measure.bit());
            if (changes || all.get(i) instanceof Operation.If) {
                return false;
            }
        }
        return layout.isRegister(branch.bits())
                && branch.value().signum() >= 0
                && (branch.otherwise().isEmpty()
                        || (branch.bits().size() == 1 && branch.value().bitLength() <= 1));
    }

    /** It comes last, since the body decides what is defined. */
    private String head() {
        StringBuilder text = new StringBuilder(
                version3 ? "OPENQASM 3.0;\ninclude \"stdgates.inc\";\n" : "OPENQASM 2.0;\ninclude \"qelib1.inc\";\n");
        vocabulary.definitions().forEach(text::append);
        circuit.parameters()
                .forEach(name -> text.append("input float[64] ")
                        .append(names.parameter(name))
                        .append(";\n"));
        String size = "[" + circuit.qubits() + "]";
        text.append(version3 ? "qubit" + size + " " + names.qubits() : "qreg " + names.qubits() + size)
                .append(";\n");
        bits.declare(version3, text);
        double phase = Elementary.wrap(globalPhase);
        if (Math.abs(phase) > 1e-15) {
            globalPhase(phase).forEach(line -> text.append(line).append('\n'));
        }
        return text.toString();
    }

    /** A circuit for a set of gates must gain no others. */
    private List<String> globalPhase(double phase) {
        if (version3) {
            return List.of("gphase(" + CallText.number(phase) + ");");
        }
        return extras.gateNames().isEmpty()
                ? calls.phase(Angle.of(phase))
                : List.of("// global phase: " + CallText.number(phase));
    }

    private void barrier(List<Integer> qubits) {
        boolean whole = qubits.size() == circuit.qubits() && qubits.size() > MAX_LISTED_QUBITS;
        body.add((whole ? "barrier " + names.qubits() : calls.of("barrier", List.of(), qubits)) + ";\n");
    }

    /** Each line starts with the prefix: version 2's condition, or version 3's indentation. */
    private void operations(List<Operation> operations, String prefix) {
        for (Operation operation : operations) {
            switch (operation) {
                case Unitary gate -> gate(gate, prefix);
                case Operation.Measure(int qubit, int bit) -> {
                    String measure = calls.of("measure", List.of(), List.of(qubit));
                    body.add(prefix + (version3 ? bits.bit(bit) + " = " + measure : measure + " -> " + bits.bit(bit))
                            + ";\n");
                }
                case Operation.Reset(int qubit) ->
                    body.add(prefix + calls.of("reset", List.of(), List.of(qubit)) + ";\n");
                case Operation.If branch when version3 -> block(branch, prefix);
                case Operation.If(var compared, BigInteger value, var then, var otherwise) -> {
                    String test = "if(" + bits.of(compared) + "==";
                    operations(then, test + value + ") ");
                    operations(otherwise, test + value.xor(BigInteger.ONE) + ") ");
                }
            }
        }
    }

    private void gate(Unitary gate, String prefix) {
        String line = line(gate);
        if (line != null) {
            body.add(prefix.isEmpty() ? line : prefix + line);
        } else if (gate.gate().kind() != Gate.Kind.GPHASE || !gate.controls().isEmpty()) {
            new Elementary(part -> gate(part, prefix)).add(gate);
        } else if (!gate.gate().isConstant()) {
            body.add(prefix + calls.of("gphase", gate) + ";\n");
        } else if (prefix.isEmpty()) {
            // Under a condition, a phase is on a whole branch, where nothing can observe it.
            globalPhase += gate.gate().angles().getFirst().value();
        }
    }

    /** Null for a gate that has no name. */
    private @Nullable String line(Unitary gate) {
        String line = sharedLines.get(gate);
        if (line != null) {
            return line;
        }
        String call =
                Composites.isIdle(gate) ? calls.of("id", List.of(), gate.targets()) : vocabulary.call(gate, calls);
        if (call == null) {
            return null;
        }
        line = call + ";\n";
        if (sharedLines.size() < MAX_SHARED_LINES) {
            sharedLines.put(gate, line);
        }
        return line;
    }

    private void block(Operation.If branch, String indent) {
        if (branch.bits().isEmpty()) {
            operations(branch.value().signum() == 0 ? branch.then() : branch.otherwise(), indent);
            return;
        }
        boolean negated = branch.then().isEmpty() && !branch.otherwise().isEmpty();
        String test = negated ? " != " + branch.value() : " == " + branch.value();
        boolean bare = negated && branch.bits().size() == 1 && branch.value().signum() == 0;
        body.add(indent + "if (" + (bare ? bits.bit(branch.bits().getFirst()) : bits.of(branch.bits()) + test)
                + ") {\n");
        operations(negated ? branch.otherwise() : branch.then(), indent + INDENT);
        if (!negated && !branch.otherwise().isEmpty()) {
            body.add(indent + "} else {\n");
            operations(branch.otherwise(), indent + INDENT);
        }
        body.add(indent + "}\n");
    }
}
