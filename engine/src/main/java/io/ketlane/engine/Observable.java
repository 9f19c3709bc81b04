package io.ketlane.engine;

import io.ketlane.engine.internal.run.PauliString;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A real sum of products of Pauli operators. */
public final class Observable {
    private static final Pattern SIGNS = Pattern.compile("\\s*+([-+][-+\\s]*+)?");
    private static final Pattern NUMBER = Pattern.compile("((?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?)\\s*+");
    private static final Pattern FACTOR = Pattern.compile("(?:\\*\\s*+)?(?:([XYZxyz])(\\d{1,9})|[Ii]\\d*+)\\s*+");

    private final String text;
    private final List<PauliString> strings;
    private final long qubits;

    private Observable(String text, List<PauliString> strings) {
        this.text = text;
        strings.sort(Comparator.comparingLong(PauliString::flips));
        this.strings = List.copyOf(strings);
        qubits = strings.stream()
                .mapToLong(string -> string.flips() | string.signs())
                .reduce(0, (a, b) -> a | b);
    }

    /** Reads a sum such as {@code 0.5 Z0 Z1 - X2 + 1.5}, where each letter is followed by its qubit. */
    public static Observable parse(String text) {
        List<PauliString> strings = new ArrayList<>();
        Matcher matcher = SIGNS.matcher(text);
        int at = 0;
        do {
            matcher.usePattern(SIGNS).region(at, text.length()).lookingAt();
            if (at > 0 && matcher.group(1) == null) {
                throw error(at, "expected +, - or a Pauli with its qubit, such as Z0");
            }
            double coefficient = matcher.group().chars().filter(c -> c == '-').count() % 2 == 0 ? 1 : -1;
            int start = matcher.end();
            at = start;
            if (matcher.usePattern(NUMBER).region(at, text.length()).lookingAt()) {
                coefficient *= Double.parseDouble(matcher.group(1));
                at = matcher.end();
            }
            long flips = 0;
            long signs = 0;
            for (matcher.usePattern(FACTOR); matcher.region(at, text.length()).lookingAt(); at = matcher.end()) {
                if (matcher.group(1) != null) {
                    long bit = bit(Integer.parseInt(matcher.group(2)), flips | signs, at);
                    flips |= "XYxy".contains(matcher.group(1)) ? bit : 0;
                    signs |= "YZyz".contains(matcher.group(1)) ? bit : 0;
                }
            }
            if (at == start || !Double.isFinite(coefficient)) {
                throw error(start, "expected a finite number or a Pauli with its qubit, such as Z0");
            }
            strings.add(PauliString.of(flips, signs, coefficient));
        } while (at < text.length());
        return new Observable(text.strip(), strings);
    }

    private static long bit(int qubit, long used, int at) {
        if (qubit >= Long.SIZE - 1) {
            throw error(at, "qubit " + qubit + " is beyond any state");
        } else if ((used >>> qubit & 1) != 0) {
            throw error(at, "qubit " + qubit + " appears twice in one product");
        }
        return 1L << qubit;
    }

    private static InvalidInputException error(int at, String problem) {
        return new InvalidInputException("observable, character " + (at + 1) + ": " + problem);
    }

    /** The fewest qubits that a state must have. */
    public int qubits() {
        return Long.SIZE - Long.numberOfLeadingZeros(qubits);
    }

    List<PauliString> stringsFor(int stateQubits) {
        if (qubits() > stateQubits) {
            throw new InvalidInputException(
                    "the observable uses qubit " + (qubits() - 1) + ", but the qubits are 0 to " + (stateQubits - 1));
        }
        return strings;
    }

    @Override
    public String toString() {
        return text;
    }
}
