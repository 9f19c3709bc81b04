package io.ketlane.engine;

import io.ketlane.engine.internal.format.observable.ObservableParser;
import io.ketlane.engine.internal.pauli.Factor;
import io.ketlane.engine.internal.pauli.PauliSum;
import io.ketlane.engine.internal.pauli.Products;
import io.ketlane.engine.internal.pauli.TermSum;
import io.ketlane.engine.internal.pauli.Terms;
import io.ketlane.internal.support.TextInput;
import java.io.StringReader;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A real sum of up to a million products of Pauli operators. It never changes. Like terms are merged, and those that
 * cancel are dropped.
 *
 * <p>Where {@code java.util.*} is imported too, as in JShell, import this class by its name.
 */
public final class Observable {
    final PauliSum sum;
    private final Terms terms;

    /** What it was parsed from. */
    private final @Nullable String text;

    private Observable(PauliSum sum, @Nullable String text) {
        this.sum = sum;
        this.text = text;
        terms = sum.terms();
    }

    Observable(PauliSum sum) {
        this(sum, null);
    }

    private Observable(Terms terms) {
        this(new PauliSum(terms));
    }

    /**
     * Reads a sum such as {@code 0.5 Z0 Z1 - X2 + 1.5}, where each letter is followed by its qubit and a new line
     * starts a term, or an operator as OpenFermion, Qiskit or PennyLane prints it.
     */
    public static Observable parse(String text) {
        TermSum parsed = ObservableParser.parse(new StringReader(text), "observable", false);
        return new Observable(PauliSum.asWritten(parsed), text.strip());
    }

    /** Starts with no terms. */
    public static Builder builder() {
        return new Builder();
    }

    /** The fewest qubits that a state must have. */
    public int qubits() {
        return sum.qubits();
    }

    /** The terms in the order in which they first came, each with its qubits ascending. */
    public List<PauliTerm> terms() {
        return new AbstractList<>() {
            @Override
            public PauliTerm get(int index) {
                return term(Objects.checkIndex(index, terms.size()));
            }

            @Override
            public int size() {
                return terms.size();
            }
        };
    }

    /** The sum. To add up many, use a {@link #builder}. */
    public Observable plus(Observable other) {
        return combined(1, other);
    }

    /** The difference. */
    public Observable minus(Observable other) {
        return combined(-1, other);
    }

    /** A multiple. */
    public Observable times(double factor) {
        if (!Double.isFinite(factor)) {
            throw new InvalidInputException("an observable's factor must be finite, not " + factor);
        }
        TermSum scaled = new TermSum();
        scaled.addAll(terms, factor);
        return new Observable(scaled.finish());
    }

    /**
     * The operator product.
     *
     * @throws InvalidInputException if the two do not commute, since their product is then not Hermitian
     */
    public Observable times(Observable other) {
        return new Observable(Products.of(terms, other.terms, equals(other)));
    }

    static List<PauliSum> sumsOf(List<Observable> observables) {
        List<PauliSum> sums = new ArrayList<>();
        for (Observable observable : observables) {
            sums.add(observable.sum);
        }
        return sums;
    }

    private Observable combined(double sign, Observable other) {
        TermSum both = new TermSum();
        both.addAll(terms, 1);
        both.addAll(other.terms, sign);
        return new Observable(both.finish());
    }

    private PauliTerm term(int term) {
        StringBuilder letters = new StringBuilder();
        List<Integer> own = new ArrayList<>();
        for (int at = terms.start(term); at < terms.end(term); at++) {
            letters.append(Factor.axis(terms.factor(at)).letter());
            own.add(Factor.qubit(terms.factor(at)));
        }
        return new PauliTerm(terms.coefficient(term), letters.toString(), own);
    }

    /** Whether the other has exactly the same terms, in any order. */
    @Override
    public boolean equals(@Nullable Object other) {
        if (!(other instanceof Observable that) || that.terms.size() != terms.size()) {
            return false;
        }
        TermSum index = new TermSum();
        index.addAll(that.terms, 1);
        return IntStream.range(0, terms.size())
                .allMatch(term -> index.coefficientOf(terms, term) == terms.coefficient(term));
    }

    @Override
    public int hashCode() {
        return IntStream.range(0, terms.size())
                .map(term -> terms.hash(term) ^ Double.hashCode(terms.coefficient(term)))
                .sum();
    }

    /** Text that {@link #parse} reads as an equal observable: what this was parsed from, if it was. */
    @Override
    public String toString() {
        if (text != null) {
            return text;
        }
        StringBuilder words = new StringBuilder();
        for (int term = 0; term < terms.size(); term++) {
            double coefficient = terms.coefficient(term);
            if (term == 0) {
                words.append(coefficient);
            } else {
                words.append(coefficient < 0 ? " - " : " + ").append(Math.abs(coefficient));
            }
            for (int at = terms.start(term); at < terms.end(term); at++) {
                words.append(' ').append(Factor.text(terms.factor(at)));
            }
        }
        return words.isEmpty() ? "0" : words.toString();
    }

    /** Adds up terms. */
    public static final class Builder {
        private final TermSum sum = new TermSum();

        private Builder() {}

        /**
         * Adds a multiple of a product, whose letters are I, X, Y or Z, each on the qubit in the same place: {@code
         * add(0.5, "XZ", 4, 1)} adds 0.5 X4 Z1, and {@code add(2, "")} a constant.
         */
        public Builder add(double coefficient, String letters, int... qubits) {
            if (letters.length() != qubits.length || !letters.chars().allMatch(Factor::isLetter)) {
                throw new InvalidInputException("a term needs I, X, Y or Z for each of its " + qubits.length
                        + " qubits, not " + TextInput.quote(letters));
            }
            Terms term = new Terms();
            term.open(1);
            for (int i = 0; i < qubits.length; i++) {
                if (qubits[i] < 0 || qubits[i] > Factor.MAX_QUBIT) {
                    throw new InvalidInputException(
                            "a qubit must be from 0 to " + Factor.MAX_QUBIT + ", not " + qubits[i]);
                }
                term.appendLetter(letters.charAt(i), qubits[i]);
            }
            int twice = term.sort(0);
            if (twice >= 0) {
                throw new InvalidInputException("qubit " + twice + " appears twice in one product");
            }
            sum.add(term, 0, coefficient);
            return this;
        }

        /** Adds a term, such as one of another observable's. */
        public Builder add(PauliTerm term) {
            return add(
                    term.coefficient(),
                    term.letters(),
                    term.qubits().stream().mapToInt(Integer::intValue).toArray());
        }

        /** Adds all the terms of an observable. */
        public Builder add(Observable observable) {
            sum.addAll(observable.terms, 1);
            return this;
        }

        /** The sum so far. */
        public Observable build() {
            return new Observable(sum.copy().finish());
        }
    }
}
