package io.ketlane.engine.internal.format.drawing;

import io.ketlane.engine.Angle;
import io.ketlane.engine.Circuit;
import io.ketlane.engine.Gate;
import io.ketlane.engine.Operation;
import io.ketlane.engine.internal.access.Composites;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * A circuit laid out in columns, for either kind of drawing.
 *
 * @param omitted how many operations did not fit
 */
record Diagram(int qubits, List<List<Symbol>> columns, int omitted) {
    static final String CONTROL = "●";
    static final String OPEN_CONTROL = "○";
    static final String FLIP = "⊕";
    static final String CROSS = "×";

    private static final int MAX_COLUMNS = 150;
    private static final int MAX_QUBITS = 64;

    /** One operation's label on each qubit that it touches. A line joins them. */
    record Symbol(TreeMap<Integer, String> labels) {}

    static Diagram of(Circuit circuit) {
        int[] filled = new int[Math.min(MAX_QUBITS, circuit.qubits())];
        List<List<Symbol>> columns = new ArrayList<>();
        int omitted = 0;
        for (Operation operation : circuit.operations()) {
            TreeMap<Integer, String> labels = labels(operation);
            if (labels.isEmpty()) {
                continue;
            }
            int first = Math.min(labels.firstKey(), filled.length);
            int end = Math.min(labels.lastKey() + 1, filled.length);
            int column = Arrays.stream(filled, first, end).max().orElse(0);
            Arrays.fill(filled, first, end, column + 1);
            if (column >= MAX_COLUMNS || labels.lastKey() >= filled.length) {
                omitted++;
                continue;
            }
            while (columns.size() <= column) {
                columns.add(new ArrayList<>());
            }
            columns.get(column).add(new Symbol(labels));
        }
        return new Diagram(filled.length, columns, omitted);
    }

    /** The longest label of a column, in characters. */
    static int width(List<Symbol> column) {
        return column.stream()
                .flatMap(symbol -> symbol.labels.values().stream())
                .mapToInt(String::length)
                .max()
                .orElse(1);
    }

    private static TreeMap<Integer, String> labels(Operation operation) {
        TreeMap<Integer, String> labels = new TreeMap<>();
        switch (operation) {
            case Operation.Unitary(Gate gate, var targets, var controls) -> {
                controls.forEach(control -> labels.put(control.qubit(), control.onOne() ? CONTROL : OPEN_CONTROL));
                String label = switch (gate.kind()) {
                    case SWAP -> CROSS;
                    case X -> controls.isEmpty() ? label(gate) : FLIP;
                    case Z -> controls.isEmpty() ? label(gate) : CONTROL;
                    default -> label(gate);
                };
                for (int i = 0; i < targets.size(); i++) {
                    labels.put(
                            targets.get(i),
                            switch (gate.kind()) {
                                case PAULI_ROTATION -> pauliLabel(gate, i);
                                // Its two qubits have different parts to play.
                                case ECR -> label + "[" + i + "]";
                                default -> label;
                            });
                }
            }
            case Operation.Measure(int qubit, int bit) -> labels.put(qubit, "M→" + bit);
            case Operation.Reset(int qubit) -> labels.put(qubit, "|0>");
            case Operation.If branch -> {
                boolean single = branch.then().size() == 1 && branch.otherwise().isEmpty();
                TreeMap<Integer, String> inner = single ? labels(branch.then().getFirst()) : labels;
                String value =
                        branch.value().bitLength() > 20 ? "…" : branch.value().toString();
                branch.qubits()
                        .forEach(qubit -> labels.put(qubit, "if " + value + ": " + inner.getOrDefault(qubit, "…")));
            }
        }
        return labels;
    }

    private static String label(Gate gate) {
        if (gate.equals(Composites.IDLE)) {
            return "I";
        }
        String name = gate.name()
                .replace("multiplexed_", "mux ")
                .replace("sqrt_", "√")
                .replace("dg", "†")
                .toUpperCase(Locale.ROOT);
        boolean tabulated = gate.kind() == Gate.Kind.DIAGONAL || name.startsWith("MUX");
        return gate.angles().isEmpty() || tabulated
                ? name
                : name + gate.angles().stream().map(Diagram::text).collect(Collectors.joining(",", "(", ")"));
    }

    private static String pauliLabel(Gate gate, int target) {
        return "R[" + gate.paulis().charAt(target) + "](" + text(gate.angles().getFirst()) + ")";
    }

    private static String text(Angle angle) {
        if (angle.isConstant()) {
            return String.format(Locale.ROOT, "%.2f", angle.value())
                    .replaceAll("\\.?0+$", "")
                    .replaceAll("^-0$", "0");
        }
        String text = angle.toString().replaceAll("\\p{Cntrl}", " ");
        return text.length() > 20 ? text.substring(0, 19) + "…" : text;
    }
}
