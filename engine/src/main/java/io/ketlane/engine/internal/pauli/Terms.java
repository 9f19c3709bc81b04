package io.ketlane.engine.internal.pauli;

import io.ketlane.engine.InvalidInputException;
import java.util.Arrays;

/**
 * A list of real multiples of Pauli products. All the {@link Factor factors} lie in one array: {@code 2 X0 Y1 + 3 + Z5}
 * has the coefficients 2, 3, 1, the factors X0, Y1, Z5, and the starts 0, 2, 2, 3. A million terms as {@link
 * PauliString}s would be a million objects, each as wide as its highest qubit.
 */
public final class Terms {
    public static final int MAX_TERMS = 1_000_000;
    private static final int MAX_FACTORS = 1 << 27;

    private double[] coefficients = new double[4];
    private int[] starts = new int[5];
    private int[] factors = new int[8];
    private int size;

    public static InvalidInputException tooMany() {
        return new InvalidInputException("an observable is limited to " + MAX_TERMS + " terms");
    }

    public int size() {
        return size;
    }

    public double coefficient(int term) {
        return coefficients[term];
    }

    /** Where a term's factors begin. */
    public int start(int term) {
        return starts[term];
    }

    public int end(int term) {
        return starts[term + 1];
    }

    public int factor(int at) {
        return factors[at];
    }

    /** One more than the highest qubit. */
    public int span() {
        int span = 0;
        for (int at = 0; at < starts[size]; at++) {
            span = Math.max(span, Factor.qubit(factors[at]) + 1);
        }
        return span;
    }

    /** A term's x mask, as {@link PauliString} has it. Its qubits must be below 64. */
    public long x(int term) {
        long mask = 0;
        for (int at = start(term); at < end(term); at++) {
            mask |= (long) Factor.axis(factors[at]).xBit() << Factor.qubit(factors[at]);
        }
        return mask;
    }

    /** The same for its z mask. */
    public long z(int term) {
        long mask = 0;
        for (int at = start(term); at < end(term); at++) {
            mask |= (long) Factor.axis(factors[at]).zBit() << Factor.qubit(factors[at]);
        }
        return mask;
    }

    /** Starts a term, as a multiple of the identity. */
    public void open(double coefficient) {
        if (size == coefficients.length) {
            coefficients = Arrays.copyOf(coefficients, 2 * size);
            starts = Arrays.copyOf(starts, 2 * size + 1);
        }
        coefficients[size] = coefficient;
        starts[size + 1] = starts[size];
        size++;
    }

    /** Puts a factor at the end of the last term. */
    public void append(int factor) {
        makeRoom(1);
        factors[starts[size]++] = factor;
    }

    /** The same for a letter that is I, X, Y or Z. An I adds nothing. */
    public void appendLetter(int letter, int qubit) {
        Axis axis = Axis.ofLetter(letter);
        if (axis != null) {
            append(Factor.of(axis, qubit));
        }
    }

    /** Puts another term's factors at the end of the last term. */
    public void append(Terms source, int term) {
        int count = source.end(term) - source.start(term);
        makeRoom(count);
        System.arraycopy(source.factors, source.start(term), factors, starts[size], count);
        starts[size] += count;
    }

    /** Replaces the last two terms by one, with the factors of both. */
    public void joinLastTwo() {
        size--;
        coefficients[size - 1] *= coefficients[size];
        starts[size] = starts[size + 1];
    }

    public void setCoefficient(int term, double coefficient) {
        coefficients[term] = coefficient;
    }

    /** Keeps only the first terms. */
    public void truncate(int count) {
        size = count;
    }

    /** Sorts a term's factors by qubit, and gives a qubit that it has twice, or -1. */
    public int sort(int term) {
        Arrays.sort(factors, start(term), end(term));
        for (int at = start(term) + 1; at < end(term); at++) {
            if (Factor.qubit(factors[at]) == Factor.qubit(factors[at - 1])) {
                return Factor.qubit(factors[at]);
            }
        }
        return -1;
    }

    /** A hash of a term's factors. */
    public int hash(int term) {
        long hash = 0;
        for (int at = start(term); at < end(term); at++) {
            hash = (Long.rotateLeft(hash, 29) ^ factors[at]) * 0x9E3779B97F4A7C15L;
        }
        return (int) (hash >>> 32);
    }

    boolean hasSameFactors(int term, Terms other, int otherTerm) {
        return Arrays.equals(
                factors, start(term), end(term), other.factors, other.start(otherTerm), other.end(otherTerm));
    }

    /** Closes the gaps of the terms whose coefficient is 0. */
    void dropZeros() {
        int kept = 0;
        int from = 0;
        for (int term = 0; term < size; term++) {
            int end = end(term);
            if (coefficients[term] != 0) {
                System.arraycopy(factors, from, factors, starts[kept], end - from);
                coefficients[kept] = coefficients[term];
                starts[kept + 1] = starts[kept] + end - from;
                kept++;
            }
            from = end;
        }
        size = kept;
    }

    private void makeRoom(int count) {
        int needed = starts[size] + count;
        if (needed > MAX_FACTORS) {
            throw new InvalidInputException("an observable is limited to " + MAX_FACTORS + " Paulis in all");
        } else if (needed > factors.length) {
            factors = Arrays.copyOf(factors, Math.min(MAX_FACTORS, needed + needed / 2));
        }
    }
}
