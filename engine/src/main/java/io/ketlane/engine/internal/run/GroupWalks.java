package io.ketlane.engine.internal.run;

import io.ketlane.engine.internal.algebra.Bits;
import io.ketlane.engine.internal.kernel.Walk;
import io.ketlane.engine.internal.plan.lowering.Span;

/**
 * How each group of a {@link FlipGroups} goes through a block. Its table has an entry for each value of the parities that
 * its terms look at. The four terms of a double excitation look at three or fewer, however long their strings of Z are.
 */
final class GroupWalks {
    final int blockQubits;
    final int laneQubits;
    final Walk[] walks;

    /** The base-2 logarithm of each group's table size. */
    final byte[] tableBits;

    /** Each term's signs within a block, as a mask on its table's index. */
    final int[] masks;

    /** With {@code halved}, a group that pairs the cells of one block visits only one cell of each pair. */
    GroupWalks(FlipGroups sum, int blockQubits, int laneQubits, boolean halved) {
        this.blockQubits = blockQubits;
        this.laneQubits = laneQubits;
        walks = new Walk[sum.flips.length];
        tableBits = new byte[walks.length];
        masks = new int[sum.signs.length];
        long lanes = Bits.below(laneQubits);
        for (int group = 0; group < walks.length; group++) {
            long flips = sum.flips[group];
            long pivot = halved && flips >>> blockQubits == 0 ? Long.highestOneBit(flips) : 0;
            long visited = Bits.below(blockQubits) & ~(lanes | pivot);
            Span span = new Span();
            for (int i = sum.starts[group]; i < sum.starts[group + 1]; i++) {
                span.add(sum.signs[i] & visited);
            }
            for (int i = sum.starts[group]; i < sum.starts[group + 1]; i++) {
                masks[i] = span.coordinates(sum.signs[i]) << laneQubits | (int) (sum.signs[i] & lanes);
            }
            walks[group] = over(visited, span, laneQubits);
            tableBits[group] = (byte) (span.rank() + laneQubits);
        }
    }

    /** Visits the f64 cells where these qubits take every value. A table entry is one vector. */
    static Walk over(long qubits, Span span, int laneQubits) {
        long[] moves = new long[Long.bitCount(qubits)];
        int count = 0;
        for (int qubit : Bits.list(qubits)) {
            moves[count++] = Walk.cursor(16L << qubit, span.indexBits(qubit) << (laneQubits + 3));
        }
        return Walk.over(moves, count);
    }
}
