package io.ketlane.engine.internal.plan.scheduling;

import io.ketlane.engine.internal.kernel.Kernel;
import io.ketlane.engine.internal.kernel.Operands;
import io.ketlane.engine.internal.kernel.Transfer;
import io.ketlane.engine.internal.kernel.Walk;
import io.ketlane.engine.internal.plan.tables.Probe;
import io.ketlane.engine.internal.plan.tables.RotationTable;
import io.ketlane.engine.internal.plan.tables.Table;
import io.ketlane.engine.internal.plan.tables.WithAdjoint;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One kernel call on each block of a stage.
 *
 * @param rows see {@link Operands}, also for {@code laneBit} and {@code transfer}
 * @param probe what a gradient reads as it undoes the pass
 * @param firstSum the place of its first sum among its plan's
 * @param tableOffset where its table lies among its stage's tables
 */
public record Pass(
        Kernel kernel,
        Route route,
        long[] rows,
        int laneBit,
        @Nullable Probe probe,
        int firstSum,
        @Nullable Transfer transfer,
        @Nullable Table table,
        long tableOffset)
        implements Operands {
    /** Stands for a lane bit or a sum in a pass whose kernel has none. */
    static final int NONE = -1;

    @Override
    public Walk walk() {
        return route.walk();
    }

    @Override
    public int phaseCount() {
        return ((RotationTable) Objects.requireNonNull(table)).phaseCount();
    }

    /** Whether every table entry that the walk leads to lies inside the table. Kernels do not check. */
    boolean staysInTable(Geometry geometry) {
        long needed = geometry.bytesOf(1) * kernel.entryNumbers(rows.length, geometry.lanes());
        int size = table == null ? 0 : table.size() / (table instanceof WithAdjoint ? 2 : 1);
        return (route.reach() & Walk.TABLE) + needed
                <= geometry.bytesOf(table instanceof RotationTable rotations ? rotations.phaseCount() : size);
    }
}
