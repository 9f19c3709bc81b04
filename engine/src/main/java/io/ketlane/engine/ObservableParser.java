package io.ketlane.engine;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the text of an {@link Observable}. */
final class ObservableParser {
    private static final Pattern SIGNS = Pattern.compile("\\s*+([-+][-+\\s]*+)?");
    private static final Pattern NUMBER = Pattern.compile("((?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?)\\h*+");
    private static final Pattern FACTOR =
            Pattern.compile("(?:\\s*+\\*\\s*+)?(?:([XYZxyz])(\\d{1,9}+)|I\\d*+|i\\d++)\\h*+");
    private static final Pattern IMAGINARY = Pattern.compile("(?:\\*\\s*+)?[ijJ]");
    private static final Pattern NEW_LINE = Pattern.compile("\\R");
    private static final Pattern END = Pattern.compile("\\s*+\\z");

    private final String text;
    private final Matcher matcher;
    private int at;

    ObservableParser(String text) {
        this.text = text;
        matcher = SIGNS.matcher(text);
    }

    List<PauliTerm> terms() {
        List<PauliTerm> terms = new ArrayList<>();
        do {
            boolean needsNoSign = terms.isEmpty() || sees(NEW_LINE);
            take(SIGNS);
            if (!needsNoSign && matcher.group(1) == null) {
                throw error("expected +, - or a Pauli with its qubit, such as Z0");
            }
            terms.add(term(matcher.group().chars().filter(c -> c == '-').count() % 2 == 0 ? 1 : -1));
        } while (!sees(END));
        return terms;
    }

    private PauliTerm term(double sign) {
        int start = at;
        double coefficient = take(NUMBER) ? sign * Double.parseDouble(matcher.group(1)) : sign;
        StringBuilder letters = new StringBuilder();
        Set<Integer> qubits = new LinkedHashSet<>();
        for (; sees(FACTOR); at = matcher.end()) {
            if (matcher.group(1) != null) {
                if (!qubits.add(Integer.parseInt(matcher.group(2)))) {
                    throw error("qubit " + Integer.parseInt(matcher.group(2)) + " appears twice in one product");
                }
                letters.append(Character.toUpperCase(matcher.group(1).charAt(0)));
            }
        }
        if (sees(IMAGINARY)) {
            throw error("a coefficient must be real; the identity is I");
        } else if (at == start || !Double.isFinite(coefficient)) {
            at = start;
            throw error("expected a finite number or a Pauli with its qubit, such as Z0");
        }
        return new PauliTerm(coefficient, letters.toString(), List.copyOf(qubits));
    }

    private boolean sees(Pattern pattern) {
        return matcher.usePattern(pattern).region(at, text.length()).lookingAt();
    }

    private boolean take(Pattern pattern) {
        boolean seen = sees(pattern);
        at = seen ? matcher.end() : at;
        return seen;
    }

    private InvalidInputException error(String problem) {
        return new InvalidInputException("observable, character " + (at + 1) + ": " + problem);
    }
}
