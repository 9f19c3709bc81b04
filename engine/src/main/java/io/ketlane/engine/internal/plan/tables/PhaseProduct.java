package io.ketlane.engine.internal.plan.tables;

import io.ketlane.engine.internal.plan.lowering.Bits;
import java.util.List;

/** The product of some terms, for each value of the qubits that index a table. Any other qubit counts as 0. */
public final class PhaseProduct {
    /** Masks are in index bits, and ascend. */
    private final Term[] terms;
    /** The low index bits that no term looks at. They are usually the lanes, and are left out of the work. */
    private final int idleBits;

    private final int bits;

    public PhaseProduct(List<Term> factors, int[] qubits) {
        terms = new Term[factors.size()];
        long used = 1L << qubits.length;
        for (int i = 0; i < terms.length; i++) {
            Term term = factors.get(i).on(Bits.gather(factors.get(i).mask(), qubits));
            used |= term.mask();
            int at = i;
            for (; at > 0 && terms[at - 1].mask() > term.mask(); at--) {
                terms[at] = terms[at - 1];
            }
            terms[at] = term;
        }
        idleBits = Long.numberOfTrailingZeros(used);
        bits = qubits.length - idleBits;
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
        return 2 * (index >> idleBits);
    }

    /** The table doubles as each new bit is needed, so a term costs one sine and cosine, and few products. */
    double[] evaluate(double[] values, double scale, Table.Workspace workspace) {
        if (workspace.phases.length < 2 << bits) {
            workspace.phases = new double[2 << bits];
        }
        double[] table = workspace.phases;
        table[0] = scale;
        table[1] = 0;
        int size = 1;
        for (Term term : terms) {
            int mask = (int) (term.mask() >> idleBits);
            for (; size <= mask; size *= 2) {
                System.arraycopy(table, 0, table, 2 * size, 2 * size);
            }
            double angle = term.angle(values);
            double cos = Math.cos(angle);
            double sin = Math.sin(angle);
            for (int i = 0; i < size; i++) {
                double signed = sin * (1 - 2 * (Integer.bitCount(i & mask) & 1));
                double re = table[2 * i];
                double im = table[2 * i + 1];
                table[2 * i] = re * cos - im * signed;
                table[2 * i + 1] = re * signed + im * cos;
            }
        }
        for (; size < 1 << bits; size *= 2) {
            System.arraycopy(table, 0, table, 2 * size, 2 * size);
        }
        return table;
    }
}
