package io.ketlane.engine.internal.format.qasm;

import io.ketlane.engine.Angle;
import io.ketlane.engine.Operation.Unitary;
import io.ketlane.engine.internal.access.Representations;
import io.ketlane.engine.internal.symbolic.AngleTree;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;

/**
 * The text of gates' calls.
 *
 * @param qubits each qubit's name
 * @param parameters each parameter's name in the file
 */
record CallText(IntFunction<String> qubits, UnaryOperator<String> parameters) {
    private static final int DIGITS = 17;

    /** The call, without its semicolon. */
    String of(String name, List<Angle> angles, List<Integer> operands) {
        StringBuilder text = new StringBuilder(name);
        for (int i = 0; i < angles.size(); i++) {
            text.append(i == 0 ? '(' : ',').append(angle(angles.get(i)));
        }
        text.append(angles.isEmpty() ? "" : ")");
        for (int i = 0; i < operands.size(); i++) {
            text.append(i == 0 ? ' ' : ',').append(qubits.apply(operands.get(i)));
        }
        return text.toString();
    }

    String of(String name, Unitary gate) {
        return of(name, gate.gate().angles(), gate.qubits());
    }

    /** OpenQASM 2 has no global phase, but this pair of statements on qubit 0 is one. */
    List<String> phase(Angle angle) {
        String qubit = qubits.apply(0);
        return List.of(
                "u3(pi," + angle(angle) + "," + angle(angle.plus(Angle.of(Math.PI))) + ") " + qubit + ";",
                "x " + qubit + ";");
    }

    /** What {@code %.17g} gives, in a tenth of the time for the usual sizes. */
    static String number(double value) {
        String shortest = Double.toString(value);
        if (shortest.indexOf('E') >= 0) {
            return String.format(Locale.ROOT, "%.17g", value);
        }
        int first = value < 0 || shortest.charAt(0) == '-' ? 1 : 0;
        while (value != 0 && (shortest.charAt(first) == '0' || shortest.charAt(first) == '.')) {
            first++;
        }
        int digits = shortest.length() - first - (shortest.indexOf('.') > first ? 1 : 0);
        return shortest + "0".repeat(DIGITS - digits);
    }

    private String angle(Angle angle) {
        return angle.isConstant() ? number(angle.value()) : text(Representations.treeOf(angle));
    }

    private String text(AngleTree tree) {
        return switch (tree) {
            case AngleTree.Constant constant -> constant.toString();
            case AngleTree.Parameter(String name) -> parameters.apply(name);
            case AngleTree.Call(Angle.Function function, AngleTree argument) ->
                function.name().toLowerCase(Locale.ROOT) + "(" + text(argument) + ")";
            case AngleTree.Binary(char operator, AngleTree left, AngleTree right) ->
                combine(operator, text(left), text(right));
        };
    }

    /** Only version 3 meets a power, which binds more tightly than the sign of its base. */
    private static String combine(char operator, String left, String right) {
        return operator == '^' ? "((" + left + ")**" + right + ")" : "(" + left + operator + right + ")";
    }
}
