package io.ketlane.engine.internal.kernel;

/**
 * The order in which a kernel visits memory. A cursor packs a data offset above a table offset, and moves by XOR: after
 * visit i (from 1), by {@code steps[numberOfTrailingZeros(i)]}. That reaches every XOR of a set of moves exactly once,
 * which covers inserted bits, controls, and data that CX and X gates have permuted on paper only.
 *
 * <p>Take cells of 16 bytes, three qubits, and a gate on qubit 1. The other two qubits give the moves 16 and 64, so the
 * steps are 16 and 16 ^ 64 = 80. From 0, the cursor's data offset goes 0, 16, 64, 80, and the kernel finds each partner
 * at offset ^ 32. With a control on qubit 2, its move is dropped and the walk starts from 64 instead: 64, 80. If the
 * table's entry depends on qubit 0, that qubit's move also holds an entry's size in its low {@link #SHIFT} bits.
 *
 * @param steps one more than the number of moves; the last is unused
 */
public record Walk(long[] steps, int visits) {
    public static final int SHIFT = 20;
    public static final long TABLE = (1L << SHIFT) - 1;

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
        return inOrder(moves, count);
    }

    /** Walks the span of the first {@code count} moves as a binary counter, with move 0 as its lowest bit. */
    public static Walk inOrder(long[] moves, int count) {
        long[] steps = new long[count + 1];
        long carry = 0;
        for (int i = 0; i < count; i++) {
            carry ^= moves[i];
            steps[i] = carry;
        }
        return new Walk(steps, 1 << count);
    }

    public static long cursor(long dataOffset, long tableOffset) {
        return dataOffset << SHIFT | tableOffset;
    }

    /** The OR of the steps, which bounds every cursor that starts from 0. */
    public long reach() {
        long reach = 0;
        for (long step : steps) {
            reach |= step;
        }
        return reach;
    }
}
