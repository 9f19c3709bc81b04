package io.ketlane.engine.internal.kernel;

/**
 * The order in which a kernel visits memory. A cursor packs a data offset above a table offset, and a walk reaches
 * every XOR of a set of moves exactly once. That covers inserted bits, controls, and data that CX and X gates have
 * permuted on paper only.
 *
 * <p>Take cells of 16 bytes, three qubits, and a gate on qubit 1. The other two qubits give the moves 16 and 64. From
 * 0, the cursor's data offset goes 0, 16, 80, 64, and the kernel finds each partner at offset ^ 32. With a control on
 * qubit 2, its move is dropped and the walk starts from 64 instead: 64, 80. If the table's entry depends on qubit 0,
 * that qubit's move also holds an entry's size in its low {@link #SHIFT} bits.
 *
 * <p>Two moves that keep the table entry make a <em>burst</em> of four visits, by the first, the second and the first
 * again. In a burst the entry and the moves stay in registers, and a visit loads only its cells. That is nearly half
 * the time of a visit that loads its move and its entry.
 *
 * @param toggle what turns either of a burst's moves into the other
 * @param steps what takes one burst's start to the next; see {@link #step}
 */
public record Walk(long first, long toggle, int burstLength, long[] steps, int bursts) {
    public static final int SHIFT = 20;
    public static final long TABLE = (1L << SHIFT) - 1;
    private static final int BURST_BITS = 2;

    /** Walks the span of the first {@code count} moves, whose data offsets must be independent. Reorders the array. */
    public static Walk over(long[] moves, int count) {
        // In reduced echelon form, counting visits memory in nearly ascending order, which prefetchers follow.
        for (int end = count - 1; end >= 0; end--) {
            int top = end;
            for (int i = 0; i < end; i++) {
                top = Long.compareUnsigned(moves[i], moves[top]) > 0 ? i : top;
            }
            long pivot = moves[top];
            moves[top] = moves[end];
            moves[end] = pivot;
            for (int i = 0; i < count; i++) {
                if (i != end && (moves[i] & Long.highestOneBit(pivot)) != 0) {
                    moves[i] ^= pivot;
                }
            }
        }
        return of(moves, count, startWithSteady(moves, count));
    }

    /** Brings up to two moves that keep the table entry to the front, and tells how many. */
    private static int startWithSteady(long[] moves, int count) {
        int steady = 0;
        for (int i = 0; i < count && steady < BURST_BITS; i++) {
            // The earlier moves that change the entry may cancel this one's change.
            long move = moves[i];
            for (int j = steady; j < i; j++) {
                move ^= (move & Long.lowestOneBit(moves[j])) == 0 ? 0 : moves[j];
            }
            moves[i] = move;
            if ((move & TABLE) == 0) {
                System.arraycopy(moves, steady, moves, steady + 1, i - steady);
                moves[steady++] = move;
            }
        }
        return steady;
    }

    /** Walks the span of moves that have no table, in an order that depends only on their number. */
    public static Walk inOrder(long[] moves, int count) {
        return of(moves, count, Math.min(count, BURST_BITS));
    }

    private static Walk of(long[] moves, int count, int inner) {
        long[] steps = new long[count - inner + 1];
        long carry = 0;
        for (int i = inner; i < count; i++) {
            carry ^= moves[i];
            steps[i - inner] = carry;
        }
        return new Walk(
                inner > 0 ? moves[0] : 0, inner > 1 ? moves[0] ^ moves[1] : 0, 1 << inner, steps, 1 << (count - inner));
    }

    public static long cursor(long dataOffset, long tableOffset) {
        return dataOffset << SHIFT | tableOffset;
    }

    /** What takes a burst's start to its visit i, for a loop that is in no hurry. */
    public long within(int i) {
        return (first & -(i & 1)) ^ (toggle & -(i >> 1));
    }

    /** What takes the start of this burst, counted from 1, to the start of the next. SIMD kernels write
     * this out, since C2 stops inlining before the end of their loops.
     */
    public long step(int burst) {
        return steps[Integer.numberOfTrailingZeros(burst)];
    }

    /** The OR of the moves, which bounds every cursor that starts from 0. */
    public long reach() {
        long reach = first | toggle;
        for (long step : steps) {
            reach |= step;
        }
        return reach;
    }
}
