package io.ketlane.engine.internal.plan.scheduling;

import io.ketlane.engine.internal.gates.Matrix2;
import io.ketlane.engine.internal.plan.lowering.Bits;
import io.ketlane.engine.internal.plan.lowering.Primitive;
import io.ketlane.engine.internal.plan.tables.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongPredicate;

/** Diagonal gates that have happened on paper only. Each waits for the table of the next gate that it blocks. */
final class PendingPhases {
    private static final Term NONE = Term.fixed(0, 0);

    /** The terms' current masks. Flips rewrite these, and the terms' own masks go stale. */
    private long[] masks = new long[64];

    private Term[] terms = new Term[64];
    private int size;

    int size() {
        return size;
    }

    long mask(int index) {
        return masks[index];
    }

    void add(Term term) {
        int at = 0;
        while (at < size && masks[at] != term.mask()) {
            at++;
        }
        if (at == size) {
            if (size == masks.length) {
                masks = Arrays.copyOf(masks, 2 * size);
                terms = Arrays.copyOf(terms, 2 * size);
            }
            masks[size] = term.mask();
            terms[size++] = NONE;
        }
        terms[at] = terms[at].plus(term);
        if (terms[at].isConstant() && Math.abs(terms[at].constant()) < Matrix2.NEGLIGIBLE) {
            masks[at] = masks[--size];
            terms[at] = terms[size];
        }
    }

    /** Rewrites the terms for after an X or CX. */
    void flip(Primitive.Flip flip) {
        for (int i = 0; i < size; i++) {
            if (Bits.has(masks[i], flip.target())) {
                masks[i] ^= flip.control();
                terms[i] = flip.control() == 0 ? terms[i].times(-1) : terms[i];
            }
        }
    }

    int countTouching(long qubits) {
        int count = 0;
        for (int i = 0; i < size; i++) {
            count += (masks[i] & qubits) != 0 ? 1 : 0;
        }
        return count;
    }

    /** Removes and returns the terms whose masks pass the test. */
    List<Term> take(LongPredicate test) {
        List<Term> taken = new ArrayList<>();
        int kept = 0;
        for (int i = 0; i < size; i++) {
            if (test.test(masks[i])) {
                taken.add(terms[i].on(masks[i]));
            } else {
                masks[kept] = masks[i];
                terms[kept++] = terms[i];
            }
        }
        size = kept;
        return taken;
    }
}
