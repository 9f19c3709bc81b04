package io.ketlane.engine.internal.plan.scheduling;

import io.ketlane.engine.internal.plan.tables.Table;
import org.jspecify.annotations.Nullable;

/**
 * One kernel call on each block of a stage.
 *
 * @param offsets the targets' offsets, or for a dense gate each row's
 * @param index the lane bit, or for a probe its number
 * @param tableOffset where its table lies among its stage's tables
 */
public record Pass(
        Kind kind,
        Route route,
        long[] offsets,
        int index,
        @Nullable Table table,
        long tableOffset) {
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
