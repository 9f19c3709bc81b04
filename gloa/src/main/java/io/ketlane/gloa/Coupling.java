package io.ketlane.gloa;

import io.ketlane.engine.InvalidInputException;
import io.ketlane.gloa.internal.devices.CouplingGraph;
import io.ketlane.internal.support.TextInput;
import java.util.Arrays;
import java.util.Locale;

/** Which pairs of qubits a two-qubit gate may join, in either direction. */
public final class Coupling {
    /** Every pair. */
    public static final Coupling ALL = new Coupling("all");
    /** Each qubit and the next. */
    public static final Coupling LINE = new Coupling("line");

    private final String text;

    private Coupling(String text) {
        this.text = text;
    }

    /** Reads {@code all}, {@code line}, or pairs such as {@code 0-1,1-2}. */
    public static Coupling parse(String text) {
        String plain = text.replaceAll("\\s", "").toLowerCase(Locale.ROOT);
        if (!plain.matches("all|line|\\d{1,6}-\\d{1,6}(?:,\\d{1,6}-\\d{1,6})*+")) {
            throw new InvalidInputException(
                    "the coupling must be all, line or pairs such as 0-1,1-2, not " + TextInput.quote(text));
        }
        return new Coupling(plain);
    }

    CouplingGraph on(int qubits) {
        return switch (text) {
            case "all" -> CouplingGraph.complete(qubits);
            case "line" -> CouplingGraph.line(qubits);
            default ->
                CouplingGraph.of(
                        qubits,
                        Arrays.stream(text.split(",", -1))
                                .map(pair -> edge(pair, qubits))
                                .toList());
        };
    }

    private static CouplingGraph.Edge edge(String pair, int qubits) {
        int a = Integer.parseInt(pair.substring(0, pair.indexOf('-')));
        int b = Integer.parseInt(pair.substring(pair.indexOf('-') + 1));
        if (a == b || Math.max(a, b) >= qubits) {
            throw new InvalidInputException(
                    "the coupling's pair " + pair + " must join two of the qubits 0 to " + (qubits - 1));
        }
        return CouplingGraph.Edge.between(a, b);
    }

    @Override
    public String toString() {
        return text;
    }
}
