package io.ketlane.engine.internal.plan.scheduling;

import io.ketlane.engine.internal.algebra.Bits;
import io.ketlane.engine.internal.algebra.Matrix2;
import io.ketlane.engine.internal.plan.lowering.Primitive;
import io.ketlane.engine.internal.plan.tables.Slots;
import io.ketlane.engine.internal.plan.tables.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongPredicate;
import org.agrona.collections.Long2ObjectHashMap;
import org.agrona.collections.LongArrayList;

/** Diagonal gates that are not applied yet. Each goes into the table of the next gate that it does not commute with. */
final class PendingPhases {
    private static final Term NONE = Term.fixed(0, 0);

    /** By their current masks. Flips rewrite those, and the terms' own masks go stale. */
    private final Long2ObjectHashMap<Term> terms = new Long2ObjectHashMap<>();

    /** The same masks, in an order that does not depend on hashing, since it shapes the plan. */
    private final LongArrayList masks = new LongArrayList();

    private final List<Term> moved = new ArrayList<>();

    int size() {
        return masks.size();
    }

    long mask(int index) {
        return masks.getLong(index);
    }

    void add(Term term) {
        Term earlier = terms.get(term.mask());
        Term sum = (earlier == null ? NONE : earlier).plus(term);
        if (!sum.isConstant() || !(Math.abs(sum.constant()) < Matrix2.ZERO_TOLERANCE)) {
            terms.put(term.mask(), sum);
            if (earlier == null) {
                masks.addLong(term.mask());
            }
        } else if (earlier != null) {
            terms.remove(term.mask());
            masks.fastUnorderedRemoveLong(term.mask());
        }
    }

    /** Rewrites the terms for after an X or CX. */
    void flip(Primitive.Flip flip) {
        for (int i = 0; i < size(); i++) {
            long mask = mask(i);
            if (Bits.has(mask, flip.target())) {
                Term term = terms.remove(mask).on(mask ^ flip.control());
                moved.add(flip.control() == 0 ? term.times(-1) : term);
                masks.setLong(i, term.mask());
            }
        }
        // Only now, since a new mask may be one that another term was yet to leave.
        for (int i = 0; i < moved.size(); i++) {
            terms.put(moved.get(i).mask(), moved.get(i));
        }
        moved.clear();
    }

    int countTouching(long qubits) {
        int count = 0;
        for (int i = 0; i < size(); i++) {
            count += (mask(i) & qubits) != 0 ? 1 : 0;
        }
        return count;
    }

    /** Whether a term on these qubits has an angle with a parameter. */
    boolean hasAngleOn(long qubits, Slots slots) {
        for (int i = 0; i < size(); i++) {
            if ((mask(i) & qubits) != 0 && slots.hasAngle(terms.get(mask(i)))) {
                return true;
            }
        }
        return false;
    }

    /** Removes and returns the terms that touch these qubits. */
    List<Term> takeTouching(long qubits) {
        return take(mask -> (mask & qubits) != 0);
    }

    /** Removes and returns the terms whose masks pass the test. */
    List<Term> take(LongPredicate test) {
        List<Term> taken = new ArrayList<>();
        int kept = 0;
        for (int i = 0; i < size(); i++) {
            long mask = mask(i);
            if (test.test(mask)) {
                taken.add(terms.remove(mask).on(mask));
            } else {
                masks.setLong(kept++, mask);
            }
        }
        while (size() > kept) {
            masks.removeAt(size() - 1);
        }
        return taken;
    }
}
