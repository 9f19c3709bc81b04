package io.ketlane.gloa;

import io.ketlane.engine.InvalidInputException;
import io.ketlane.gloa.internal.search.Graph;
import io.ketlane.internal.support.TextInput;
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

    Graph on(int qubits) {
        boolean[][] joined = new boolean[qubits][qubits];
        if (Character.isDigit(text.charAt(0))) {
            for (String pair : text.split(",", -1)) {
                int a = Integer.parseInt(pair.substring(0, pair.indexOf('-')));
                int b = Integer.parseInt(pair.substring(pair.indexOf('-') + 1));
                if (a == b || Math.max(a, b) >= qubits) {
                    throw new InvalidInputException(
                            "the coupling's pair " + pair + " must join two of the qubits 0 to " + (qubits - 1));
                }
                joined[a][b] = true;
                joined[b][a] = true;
            }
        } else {
            for (int a = 0; a < qubits; a++) {
                for (int b = 0; b < qubits; b++) {
                    joined[a][b] = text.equals("all") ? a != b : Math.abs(a - b) == 1;
                }
            }
        }
        return new Graph(joined);
    }

    @Override
    public String toString() {
        return text;
    }
}
