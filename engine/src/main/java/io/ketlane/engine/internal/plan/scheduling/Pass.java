package io.ketlane.engine.internal.plan.scheduling;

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
