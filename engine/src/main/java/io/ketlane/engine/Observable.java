package io.ketlane.engine;

import io.ketlane.engine.internal.run.PauliSum;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A real sum of products of Pauli operators. */
public final class Observable {
    private final String text;
    private final List<PauliTerm> terms;
    private final int qubits;

    /** Null if the qubits are beyond any state, as a device's may be until they are {@link #placed}. */
    private final @Nullable PauliSum sum;

    private Observable(String text, List<PauliTerm> terms) {
        this.text = text;
        this.terms = terms;
        qubits = terms.stream().mapToInt(PauliTerm::span).max().orElse(0);
        sum = qubits >= Long.SIZE
                ? null
                : new PauliSum(
                        terms.stream().mapToLong(term -> term.toMasks().flips()).toArray(),
                        terms.stream().mapToLong(term -> term.toMasks().signs()).toArray(),
                        terms.stream().mapToDouble(PauliTerm::coefficient).toArray());
    }

    /** Reads a sum such as {@code 0.5 Z0 Z1 - X2 + 1.5}, where each letter is followed by its qubit. A new line starts a term. */
    public static Observable parse(String text) {
        return new Observable(text.strip(), new ObservableParser(text).terms());
    }

    /** The fewest qubits that a state must have. */
    public int qubits() {
        return qubits;
    }

    PauliSum sumFor(int stateQubits) {
        requireWithin(stateQubits);
        if (sum == null) {
            throw new InvalidInputException(
                    "the observable uses qubit " + (qubits - 1) + ", which is beyond any state; see UsedQubits");
        }
        return sum;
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
