package io.ketlane.engine.internal.format.observable;

import io.ketlane.engine.internal.pauli.Factor;
import io.ketlane.engine.internal.pauli.Terms;

/** Reads Qiskit's labels, such as IZZI, which have a letter for each qubit, and qubit 0 last. */
final class Labels {
    private final Cursor text;
    private int width;

    Labels(Cursor text) {
        this.text = text;
    }

    /** The number of Pauli letters that come next. */
    int length() {
        int length = 0;
        while (Factor.isLetter(text.peek(length))) {
            length++;
        }
        return length;
    }

    boolean isIdentity(int length) {
        for (int i = 0; i < length; i++) {
            if (text.peek(i) != 'I') {
                return false;
            }
        }
        return true;
    }

    /** Whether any has been read. */
    boolean seen() {
        return width > 0;
    }

    /** Moves past a label, and appends its factors to the last term. */
    void take(int length, Terms terms) {
        // A dropped letter would move every Pauli before it to another qubit.
        if (width > 0 && length != width) {
            throw text.error("this label has " + length + " letters, but those before it have " + width);
        }
        width = length;
        for (int qubit = 0; qubit < length; qubit++) {
            terms.appendLetter(text.peek(length - 1 - qubit), qubit);
        }
        text.skip(length);
    }
}
