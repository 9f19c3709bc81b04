package io.ketlane.engine.internal.plan.tables;

import io.ketlane.engine.internal.algebra.Bits;
import java.util.ArrayList;
import java.util.List;

/** The product of some terms, for each value of the qubits that index a table. Any other qubit counts as 0. */
public final class PhaseProduct {
    /** Masks are in index bits, and ascend. */
    private final Term[] terms;
    /** The index bits that some term looks at. The others are left out of the work. */
    private final int used;

    public PhaseProduct(List<Term> factors, int[] qubits) {
        terms = new Term[factors.size()];
        int looked = 0;
        for (int i = 0; i < terms.length; i++) {
            int mask = Bits.gather(factors.get(i).mask(), qubits);
            looked |= mask;
            int at = i;
            for (; at > 0 && terms[at - 1].mask() > mask; at--) {
                terms[at] = terms[at - 1];
            }
            terms[at] = factors.get(i).on(mask);
        }
        used = looked;
    }

    /** The terms that have an angle to differentiate by, with masks in index bits. */
    public List<Term> withAngles(Slots slots) {
        List<Term> found = new ArrayList<>();
        for (Term term : terms) {
            if (slots.hasAngle(term)) {
                found.add(term);
            }
        }
        return found;
    }

    boolean isConstant() {
        for (Term term : terms) {
            if (!term.isConstant()) {
                return false;
            }
        }
        return true;
    }

    /** Where the real part for an index lies in the result of {@link #evaluate}; the imaginary part follows it. */
    int position(int index) {
        return 2 * Integer.compress(index, used);
    }

    /** The same for each lane of cell 0. Another cell's are these plus the position of its first lane. */
    int[] lanePositions(int lanes, Table.Workspace workspace) {
        int[] positions = workspace.lanePositions;
        for (int bit = 1, step = 2; bit < lanes; bit *= 2) {
            for (int lane = 0; lane < bit; lane++) {
                positions[bit + lane] = positions[lane] + ((used & bit) == 0 ? 0 : step);
            }
            step *= (used & bit) == 0 ? 1 : 2;
        }
        return positions;
    }

    /** The table doubles as each new bit is needed, so a term costs one sine and cosine, and few products. */
    double[] evaluate(double[] values, Table.Workspace workspace) {
        int bits = Integer.bitCount(used);
        if (workspace.phases.length < 2 << bits) {
            workspace.phases = new double[2 << bits];
        }
        double[] table = workspace.phases;
        table[0] = 1;
        table[1] = 0;
        int size = 1;
        for (Term term : terms) {
            int mask = Integer.compress((int) term.mask(), used);
            for (; size <= mask; size *= 2) {
                System.arraycopy(table, 0, table, 2 * size, 2 * size);
            }
            double angle = term.angle(values);
            multiply(table, size, mask, Math.cos(angle), Math.sin(angle));
        }
        for (; size < 1 << bits; size *= 2) {
            System.arraycopy(table, 0, table, 2 * size, 2 * size);
        }
        return table;
    }

    private static void multiply(double[] table, int size, int mask, double cos, double sin) {
        for (int i = 0; i < size; i++) {
            double signed = sin * (1 - 2 * (Integer.bitCount(i & mask) & 1));
            double re = table[2 * i];
            double im = table[2 * i + 1];
            table[2 * i] = re * cos - im * signed;
            table[2 * i + 1] = re * signed + im * cos;
        }
    }
}
