package io.ketlane.engine.internal.kernel;

/**
 * A move of cells from one walk to another of the same length. It can exchange the qubits in two lanes with two others
 * on the way; then each visit covers the four cells that those two span.
 *
 * @param fromRows the offsets of the four cells, as in a pass; empty if no lane changes
 * @param secondLane {@link #NO_LANE} if only the first changes
 */
public record Transfer(Walk from, long[] fromRows, Walk to, long[] toRows, int firstLane, int secondLane) {
    public static final int NO_LANE = -1;

    public static Transfer plain(Walk from, Walk to) {
        return new Transfer(from, new long[0], to, new long[0], NO_LANE, NO_LANE);
    }

    /** What undoes it. An exchange of lanes undoes itself. */
    public Transfer reversed() {
        return new Transfer(to, toRows, from, fromRows, firstLane, secondLane);
    }

    public boolean isPlain() {
        return firstLane == NO_LANE;
    }

    /** The OR of the offsets that it reads, from a start of 0. */
    public long fromReach() {
        return reach(from, fromRows);
    }

    /** The OR of the offsets that it writes, from a start of 0. */
    public long toReach() {
        return reach(to, toRows);
    }

    private static long reach(Walk walk, long[] rows) {
        return walk.reach() >>> Walk.SHIFT | (rows.length == 0 ? 0 : rows[1] | rows[2]);
    }

    /** Makes the move. Each side has its address, and the first cursor of its walk. */
    public void run(Kernels kernels, long source, long start, long target, long targetStart) {
        if (isPlain()) {
            kernels.moves.copy(source, start, target, targetStart, this);
        } else {
            kernels.moves.swapLanes(source, start, target, targetStart, this);
        }
    }
}
