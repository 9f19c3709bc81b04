package io.ketlane.engine.internal.pauli;

import io.ketlane.engine.InvalidInputException;
import java.util.Arrays;

/** Adds up terms whose factors are sorted. Like terms merge, and stay in the order in which they first came. */
public final class TermSum {
    /** A sum this much smaller than its largest part is what rounding left of 0. */
    private static final double CANCELLED_FRACTION = 5e-16;

    private final Terms terms = new Terms();
    private double[] largestParts = new double[8];

    /** Open addressing, at most half full. A slot holds a hash above its term's number plus one, or 0. */
    private long[] slots = new long[16];

    public void addAll(Terms source, double scale) {
        for (int term = 0; term < source.size(); term++) {
            add(source, term, scale * source.coefficient(term));
        }
    }

    /** Adds a multiple of a term's factors. If that is refused, the sum stays as it was. */
    public void add(Terms source, int term, double coefficient) {
        int hash = source.hash(term);
        int slot = slotOf(source, term, hash);
        int known = (int) slots[slot] - 1;
        double sum = known < 0 ? coefficient : terms.coefficient(known) + coefficient;
        if (!Double.isFinite(sum)) {
            throw new InvalidInputException("an observable's coefficients must be finite, not " + sum);
        } else if (known >= 0) {
            terms.setCoefficient(known, sum);
            largestParts[known] = Math.max(largestParts[known], Math.abs(coefficient));
            return;
        } else if (terms.size() == Terms.MAX_TERMS) {
            throw Terms.tooMany();
        }
        terms.open(0);
        terms.append(source, term);
        terms.setCoefficient(terms.size() - 1, sum);
        largestParts[terms.size() - 1] = Math.abs(sum);
        slots[slot] = (long) hash << 32 | terms.size();
        if (terms.size() == largestParts.length) {
            grow();
        }
    }

    public TermSum copy() {
        TermSum copy = new TermSum();
        copy.addAll(terms, 1);
        System.arraycopy(largestParts, 0, copy.largestParts, 0, terms.size());
        return copy;
    }

    /** The coefficient that a term's factors have here. */
    public double coefficientOf(Terms source, int term) {
        int known = (int) slots[slotOf(source, term, source.hash(term))] - 1;
        return known < 0 ? 0 : terms.coefficient(known);
    }

    /** The terms so far, with any that have cancelled. */
    public Terms soFar() {
        return terms;
    }

    /** The size of the largest part that went into one of the terms so far. */
    double largestPart(int term) {
        return largestParts[term];
    }

    /** The terms that have not cancelled. The sum cannot be used after this. */
    public Terms finish() {
        for (int term = 0; term < terms.size(); term++) {
            if (Math.abs(terms.coefficient(term)) <= CANCELLED_FRACTION * largestParts[term]) {
                terms.setCoefficient(term, 0);
            }
        }
        terms.dropZeros();
        return terms;
    }

    private int slotOf(Terms source, int term, int hash) {
        int slot = hash & (slots.length - 1);
        while (slots[slot] != 0
                && !((int) (slots[slot] >> 32) == hash && terms.hasSameFactors((int) slots[slot] - 1, source, term))) {
            slot = (slot + 1) & (slots.length - 1);
        }
        return slot;
    }

    private void grow() {
        largestParts = Arrays.copyOf(largestParts, 2 * largestParts.length);
        long[] old = slots;
        slots = new long[2 * old.length];
        for (long entry : old) {
            if (entry != 0) {
                int slot = (int) (entry >> 32) & (slots.length - 1);
                while (slots[slot] != 0) {
                    slot = (slot + 1) & (slots.length - 1);
                }
                slots[slot] = entry;
            }
        }
    }
}
