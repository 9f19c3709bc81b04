package io.ketlane.engine.internal.kernel;

/** The loops that move amplitudes and do no arithmetic. */
public interface MoveKernels {
    /** Makes a transfer that changes no lane. */
    void copy(long from, long fromStart, long to, long toStart, Transfer transfer);

    /** Makes a transfer that changes lanes. Its two sides may be the same cells. */
    void swapLanes(long from, long fromStart, long to, long toStart, Transfer transfer);

    /** Exchanges each cell with the one that XOR with {@code partner} leads to. */
    void swapCells(long data, Walk walk, long start, long partner);

    /** Copies the cell at {@code data + (offset ^ rows[r])} to cell r of {@code column}. */
    void gather(long data, long offset, long[] rows, long column);
}
