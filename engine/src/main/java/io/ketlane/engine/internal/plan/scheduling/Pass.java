package io.ketlane.engine.internal.plan.scheduling;

import io.ketlane.engine.internal.kernel.Walk;
import io.ketlane.engine.internal.plan.tables.Table;
import org.jspecify.annotations.Nullable;

/**
 * One kernel call on each block of a stage.
 *
 * @param rows the offset of each value of the targets: 0, the first target's, the second's, their XOR, and so on
 * @param laneBit the lane bit that {@code MATRIX_IN_LANES} and {@code SWAP_LANE} work on
 * @param probe the number of a {@code PROBE} within its plan
 * @param tableOffset where its table lies among its stage's tables
 */
public record Pass(
        Kind kind,
        Route route,
        long[] rows,
        int laneBit,
        int probe,
        @Nullable Table table,
        long tableOffset) {
    /** Stands for a lane bit or a probe in a pass of a kind that has none. */
    static final int NONE = -1;

    /** Whether every table entry that the walk leads to lies inside the table. Kernels do not check. */
    boolean staysInTable(Geometry geometry) {
        long needed = switch (kind) {
            case PHASE -> 1L << geometry.cellBits();
            case MATRIX_IN_LANES -> 2L << geometry.cellBits();
            case ROTATE_PAIR, MATRIX2 -> 4L << geometry.cellBits();
            case MATRIX4, DENSE -> geometry.bytesOf(2 * rows.length * rows.length);
            case SWAP_LANE, PROBE -> 0;
        };
        return (route.reach() & Walk.TABLE) + needed <= (table == null ? 0 : geometry.bytesOf(table.size()));
    }

    /** Which kernel runs. */
    public enum Kind {
        PHASE,
        ROTATE_PAIR,
        MATRIX2,
        MATRIX_IN_LANES,
        MATRIX4,
        DENSE,
        SWAP_LANE,
        PROBE
    }
}
