package io.ketlane.engine;

import io.ketlane.engine.internal.run.PauliString;
import java.util.Comparator;
import java.util.List;

/** A real sum of products of Pauli operators. */
public final class Observable {
    private final String text;
    private final List<PauliTerm> terms;
    private final int qubits;

    /** Empty if the qubits are beyond any state, as a device's may be until they are {@link #placed}. */
    private final List<PauliString> strings;

    private Observable(String text, List<PauliTerm> terms) {
        this.text = text;
        this.terms = terms;
        qubits = terms.stream().mapToInt(PauliTerm::span).max().orElse(0);
        strings = qubits >= Long.SIZE
                ? List.of()
                : terms.stream()
                        .map(PauliTerm::toMasks)
                        .sorted(Comparator.comparingLong(PauliString::flips))
                        .toList();
    }

    /** Reads a sum such as {@code 0.5 Z0 Z1 - X2 + 1.5}, where each letter is followed by its qubit. A new line starts a term. */
    public static Observable parse(String text) {
        return new Observable(text.strip(), new ObservableParser(text).terms());
    }

    /** The fewest qubits that a state must have. */
    public int qubits() {
        return qubits;
    }

    List<PauliString> stringsFor(int stateQubits) {
        requireWithin(stateQubits);
        if (strings.isEmpty()) {
            throw new InvalidInputException(
                    "the observable uses qubit " + (qubits - 1) + ", which is beyond any state; see UsedQubits");
        }
        return strings;
    }

    void requireWithin(int stateQubits) {
        if (qubits > stateQubits) {
            throw new InvalidInputException(
                    "the observable uses qubit " + (qubits - 1) + ", but the qubits are 0 to " + (stateQubits - 1));
        }
    }

    /** The same on other qubits. One whose place is -1 is taken to be 0. */
    Observable placed(int[] places) {
        return new Observable(
                text, terms.stream().map(term -> term.placed(places)).toList());
    }

    @Override
    public String toString() {
        return text;
    }
}
