package io.ketlane.engine.internal.plan.scheduling;

import io.ketlane.engine.internal.kernel.Transfer;
import io.ketlane.engine.internal.kernel.Walk;
import io.ketlane.engine.internal.plan.tables.Probe;
import io.ketlane.engine.internal.plan.tables.RotationTable;
import io.ketlane.engine.internal.plan.tables.Table;
import io.ketlane.engine.internal.plan.tables.WithAdjoint;
import org.jspecify.annotations.Nullable;

/**
 * One kernel call on each block of a stage.
 *
 * @param rows the offset of each value of the targets: 0, the first target's, the second's, their XOR, and so on. For
 *     {@code SWAP_CELLS}, pairs of offsets to exchange, one pair after another
 * @param laneBit the lane bit that {@code MATRIX_IN_LANES} works on
 * @param probe what a gradient reads as it undoes the pass
 * @param firstSum the place of its first sum among its plan's
 * @param transfer what {@code SWAP_LANES} moves
 * @param tableOffset where its table lies among its stage's tables
 */
public record Pass(
        Kind kind,
        Route route,
        long[] rows,
        int laneBit,
        @Nullable Probe probe,
        int firstSum,
        @Nullable Transfer transfer,
        @Nullable Table table,
        long tableOffset) {
    /** Stands for a lane bit or a sum in a pass of a kind that has none. */
    static final int NONE = -1;

    /** Whether every table entry that the walk leads to lies inside the table. Kernels do not check. */
    boolean staysInTable(Geometry geometry) {
        long needed = switch (kind) {
            case PHASE, ROTATE_PAIR -> (long) rows.length << geometry.cellBits();
            case MATRIX_IN_LANES -> 2L << geometry.cellBits();
            case MATRIX2 -> 4L << geometry.cellBits();

            case MATRIX4, MATRIX8, DENSE -> geometry.bytesOf(2 * rows.length * rows.length);
            case SWAP_LANES, SWAP_CELLS, PROBE -> 0;
        };
        int size = table == null ? 0 : table.size() / (table instanceof WithAdjoint ? 2 : 1);
        return (route.reach() & Walk.TABLE) + needed
                <= geometry.bytesOf(table instanceof RotationTable rotations ? rotations.phaseCount() : size);
    }

    /** Which kernel runs. */
    public enum Kind {
        PHASE,
        ROTATE_PAIR,
        MATRIX2,
        MATRIX_IN_LANES,
        MATRIX4,

        MATRIX8,
        DENSE,
        SWAP_LANES,
        SWAP_CELLS,
        PROBE
    }
}
