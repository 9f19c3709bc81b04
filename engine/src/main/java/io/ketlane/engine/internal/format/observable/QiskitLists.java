package io.ketlane.engine.internal.format.observable;

import io.ketlane.engine.internal.pauli.TermSum;
import io.ketlane.engine.internal.pauli.Terms;
import org.agrona.collections.IntArrayList;

/** Reads a printed {@code SparsePauliOp}, and what its {@code to_list} and {@code to_sparse_list} give. */
final class QiskitLists {
    private final Cursor text;
    private final Coefficients coefficients;
    private final Labels labels;
    private final Terms terms = new Terms();
    private int weighted;

    QiskitLists(Cursor text, Coefficients coefficients) {
        this.text = text;
        this.coefficients = coefficients;
        labels = new Labels(text);
    }

    /** A bracket can also start a product of OpenFermion's, but that holds no other. */
    static boolean comeNext(Cursor text) {
        if (text.peek() == '[') {
            int inner = text.peek(text.afterSpace(1));
            return inner == '(' || inner == '[';
        }
        return text.peek() == '{' || text.sees(0, "SparsePauliOp") || text.sees(0, "PauliSumOp(");
    }

    void addTo(TermSum sum) {
        double scale = 1;
        if (text.take("PauliSumOp(")) {
            operator();
            text.expect(",");
            text.expect("coeff=");
            scale = coefficients.next();
            text.expect(")");
        } else if (text.take("SparsePauliOp.from_list(")) {
            items("[", "]", this::pair);
            text.expect(")");
        } else if (text.peek() == '{') {
            items("{", "}", this::entry);
        } else if (text.peek() == '[') {
            items("[", "]", this::pair);
        } else {
            operator();
        }
        text.skipSpace();
        if (text.peek() != Cursor.END) {
            throw text.expected("nothing after the operator");
        }
        sum.addAll(terms, scale);
    }

    private void operator() {
        text.expect("SparsePauliOp(");
        items("[", "]", this::label);
        if (text.takeNext(",")) {
            if (text.takeNext("coeffs")) {
                text.expect("=");
            }
            boolean array = text.takeNext("array(") || text.take("np.array(");
            items("[", "]", this::coefficient);
            if (weighted != terms.size()) {
                throw text.error("there are " + terms.size() + " labels, but " + weighted + " coefficients");
            } else if (array) {
                text.expect(")");
            }
        }
        text.expect(")");
    }

    private void items(String opening, String closing, Runnable item) {
        text.expect(opening);
        while (!text.takeNext(closing)) {
            item.run();
            if (!text.takeNext(",") && !text.sees(0, closing)) {
                throw text.expected("',' or '" + closing + "'");
            }
        }
    }

    private void entry() {
        label();
        text.expect(":");
        coefficient();
    }

    private void pair() {
        boolean square = text.take("[");
        if (!square) {
            text.expect("(");
        }
        text.skipSpace();
        if (isSparse()) {
            sparseLabel();
        } else {
            label();
        }
        text.expect(",");
        coefficient();
        text.expect(square ? "]" : ")");
    }

    private void coefficient() {
        if (weighted == terms.size()) {
            throw text.expected("no more coefficients than the " + terms.size() + " labels");
        }
        terms.setCoefficient(weighted, terms.coefficient(weighted) * coefficients.next());
        weighted++;
    }

    private void label() {
        boolean wrapped = text.take("np.str_(") || text.take("Pauli(");
        String quote = openTerm();
        if (text.take("-")) {
            terms.setCoefficient(terms.size() - 1, -1);
        }
        if (text.peek() == 'i') {
            throw text.error("a coefficient must be real, but this label has a factor of i");
        }
        int length = labels.length();
        if (length == 0 || !text.sees(length, quote)) {
            text.skip(length);
            throw text.expected("I, X, Y or Z");
        }
        labels.take(length, terms);
        text.expect(quote);
        if (wrapped) {
            text.expect(")");
        }
    }

    private boolean isSparse() {
        int end = 1;
        while (Cursor.isLetter(text.peek(end))) {
            end++;
        }
        return text.peek(end + 1) == ',' && text.peek(text.afterBlanks(end + 2)) == '[';
    }

    /** In {@code 'XZ', [4, 1]}, the letters go with the qubits in order. */
    private void sparseLabel() {
        Cursor.Position place = text.place();
        String quote = openTerm();
        String letters = text.text(0, labels.length());
        text.skip(letters.length());
        text.expect(quote);
        text.expect(",");
        IntArrayList qubits = new IntArrayList();
        items("[", "]", () -> {
            if (qubits.size() == letters.length()) {
                throw text.error(place, "the label needs one qubit for each letter");
            }
            qubits.addInt(text.qubit());
        });
        if (qubits.size() < letters.length()) {
            throw text.error(place, "the label needs one qubit for each letter");
        }
        for (int i = 0; i < letters.length(); i++) {
            terms.appendLetter(letters.charAt(i), qubits.getInt(i));
        }
        int twice = terms.sort(terms.size() - 1);
        if (twice >= 0) {
            throw text.error(place, "qubit " + twice + " appears twice in one product");
        }
    }

    /** Starts a term at a label's opening quote, and gives that. */
    private String openTerm() {
        String quote = text.peek() == '"' ? "\"" : "'";
        if (!text.take(quote)) {
            throw text.expected("a label in quotes, such as 'IZ'");
        } else if (terms.size() == Terms.MAX_TERMS) {
            throw text.error(String.valueOf(Terms.tooMany().getMessage()));
        }
        terms.open(1);
        return quote;
    }
}
