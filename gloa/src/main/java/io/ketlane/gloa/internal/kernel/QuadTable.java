package io.ketlane.gloa.internal.kernel;

import java.util.stream.IntStream;

/**
 * Where each placing of a gate acts on a matrix, in <em>quads</em>: four cells, each with its partner. A candidate is
 * then one flat list of quads, whose loop has no branch that depends on whether a gate has a control.
 *
 * @param quads for each placing, {@code most} words of four 16-bit offsets
 * @param counts how many of those each placing uses
 * @param partners how far each placing's partners lie from its cells
 */
public record QuadTable(long[] quads, int[] counts, int[] partners, int most) {
    private static final int PLACINGS = 64;

    /** A small matrix's quads are filled up with a spare cell, which lies just past the matrix. */
    public static QuadTable of(int qubits, int rowBytes, int cellBytes) {
        int perRow = rowBytes / cellBytes;
        int most = Math.ceilDiv(perRow << qubits, 8);
        QuadTable table = new QuadTable(new long[PLACINGS * most], new int[PLACINGS], new int[PLACINGS], most);
        for (int target = 0; target < qubits; target++) {
            for (int control = 0; control < qubits; control++) {
                int mask = 1 << target | 1 << control;
                int value = mask ^ 1 << target;
                int[] cells = IntStream.range(0, perRow << qubits)
                        .filter(cell -> ((cell / perRow) & mask) == value)
                        .toArray();
                int placing = target << 3 | control;
                table.counts[placing] = Math.ceilDiv(cells.length, 4);
                table.partners[placing] = rowBytes << target;
                for (int i = 0; i < 4 * table.counts[placing]; i++) {
                    long offset = i < cells.length ? cells[i] * cellBytes : rowBytes << qubits;
                    table.quads[placing * most + i / 4] |= offset << (16 * (i % 4));
                }
            }
        }
        return table;
    }

    /** Lists some gates' quads in {@code out}, each followed by its partners' distance and its gate's number. */
    public int list(int[] codes, int from, int gates, long[] out) {
        int end = 0;
        for (int gate = 0; gate < gates; gate++) {
            int placing = codes[from + gate] & (PLACINGS - 1);
            long details = (long) gate << 32 | partners[placing];
            // All are written, used or not, so that the loop's length is predictable.
            for (int i = 0; i < most; i++) {
                out[end + 2 * i] = quads[placing * most + i];
                out[end + 2 * i + 1] = details;
            }
            end += 2 * counts[placing];
        }
        return end;
    }
}
