package io.ketlane.engine.internal.plan.lowering;

import io.ketlane.engine.internal.algebra.Bits;
import java.util.Arrays;

/**
 * A basis, in reduced echelon form, of the parities that a table depends on. Bit j of the table's index is the parity
 * of row j. No other row holds that row's pivot qubit, so a table can be filled as if only the pivots were ever 1.
 */
public final class Span {
    /** For a pass with no table. Nothing may be added to it. */
    public static final Span EMPTY = new Span();

    private long[] rows = new long[8];
    private int[] pivots = new int[8];
    private int rank;

    public int rank() {
        return rank;
    }

    public int pivot(int row) {
        return pivots[row];
    }

    public boolean contains(long mask) {
        return reduce(mask) == 0;
    }

    public void add(long mask) {
        long rest = reduce(mask);
        if (rest != 0) {
            int pivot = Long.numberOfTrailingZeros(rest);
            for (int row = 0; row < rank; row++) {
                rows[row] ^= Bits.has(rows[row], pivot) ? rest : 0;
            }
            if (rank == rows.length) {
                rows = Arrays.copyOf(rows, Long.SIZE);
                pivots = Arrays.copyOf(pivots, Long.SIZE);
            }
            rows[rank] = rest;
            pivots[rank++] = pivot;
        }
    }

    public void addEach(long qubits) {
        for (long rest = qubits; rest != 0; rest &= rest - 1) {
            add(Long.lowestOneBit(rest));
        }
    }

    /** The bits of the table's index that change with this qubit. */
    public long indexBits(int qubit) {
        long bits = 0;
        for (int row = 0; row < rank; row++) {
            bits |= (rows[row] >>> qubit & 1) << row;
        }
        return bits;
    }

    /** The rows whose sum is a mask of this span, as bits of the table's index. */
    public int coordinates(long mask) {
        int bits = 0;
        for (int row = 0; row < rank; row++) {
            bits |= (int) (mask >>> pivots[row] & 1) << row;
        }
        return bits;
    }

    private long reduce(long mask) {
        for (int row = 0; row < rank; row++) {
            mask ^= Bits.has(mask, pivots[row]) ? rows[row] : 0;
        }
        return mask;
    }
}
