package io.ketlane.engine.internal.format.observable;

import io.ketlane.engine.internal.pauli.Factor;
import io.ketlane.engine.internal.pauli.Terms;

/** Reads Paulis that name their qubits: {@code Z0}, OpenFermion's {@code [X0 Y1]} and PennyLane's {@code X(0)}. */
final class IndexedPaulis {
    private final Cursor text;
    private final Terms terms;

    IndexedPaulis(Cursor text, Terms terms) {
        this.text = text;
        this.terms = terms;
    }

    /** If one comes next, moves past it and appends its factors to the last term. */
    boolean take() {
        if (text.peek() == '[') {
            bracket();
            return true;
        }
        return numbered() || call();
    }

    private boolean numbered() {
        int letter = text.peek() >= 'a' ? text.peek() - 'a' + 'A' : text.peek();
        if (!Factor.isLetter(letter) || !Cursor.isDigit(text.peek(1))) {
            return false;
        }
        text.skip(1);
        if (letter != 'I') {
            terms.appendLetter(letter, text.qubit());
        }
        while (Cursor.isDigit(text.peek())) {
            text.skip(1);
        }
        return true;
    }

    private void bracket() {
        text.skip(1);
        for (text.skipSpace(); !text.take("]"); text.skipSpace()) {
            if (Cursor.isDigit(text.peek())) {
                throw text.error("these are fermion operators; map them to qubits first, as jordan_wigner does");
            } else if (!numbered()) {
                throw text.expected("']' or a Pauli with its qubit, such as Z0");
            }
        }
    }

    private boolean call() {
        int name = text.sees(0, "qml.") ? 4 : 0;
        name += text.sees(name, "Pauli") ? 5 : 0;
        int letter = text.peek(name);
        int end = name + (text.sees(name, "Identity") ? 8 : 1);
        if (!Factor.isLetter(letter) || text.peek(end) != '(') {
            return false;
        }
        text.skip(end + 1);
        text.takeNext("wires=");
        boolean list = text.take("[");
        if (letter != 'I') {
            terms.appendLetter(letter, wire());
        } else if (text.peek() != (list ? ']' : ')')) {
            do {
                wire();
            } while (text.takeNext(","));
        }
        if (list) {
            text.expect("]");
        }
        text.expect(")");
        return true;
    }

    private int wire() {
        boolean wrapped = text.takeNext("np.int64(");
        if (text.peek() == '\'' || text.peek() == '"') {
            throw text.error("wires must be numbers, not names; map_wires numbers them");
        }
        int qubit = text.qubit();
        if (wrapped) {
            text.expect(")");
        }
        return qubit;
    }
}
