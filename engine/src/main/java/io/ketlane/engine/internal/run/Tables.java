package io.ketlane.engine.internal.run;

import io.ketlane.engine.internal.kernel.Kernels;
import io.ketlane.engine.internal.machine.Buffer;
import io.ketlane.engine.internal.plan.Plan;
import io.ketlane.engine.internal.plan.scheduling.Pass;
import io.ketlane.engine.internal.plan.scheduling.Stage;
import io.ketlane.engine.internal.plan.tables.Table;
import org.jspecify.annotations.Nullable;

/** The native memory of a plan's tables. A small plan's constant tables last until another plan runs. */
final class Tables implements AutoCloseable {
    private static final long MAX_KEPT_BYTES = 4 << 20;

    private final Table.Workspace workspace = new Table.Workspace();
    private double[] numbers = new double[0];
    private @Nullable Buffer buffer;
    private @Nullable Plan kept;
    private boolean keeping;
    private boolean filled;
    private long planBytes;
    private long offset;

    @SuppressWarnings("ReferenceEquality")
    void begin(Plan plan) {
        keeping = plan.tableBytes() <= MAX_KEPT_BYTES;
        filled = kept == plan;
        kept = null;
        planBytes = plan.tableBytes();
        offset = 0;
    }

    /** Fills the next stage's tables, and gives their address. */
    long fill(Stage.Blocked stage, double[] values, Kernels kernels) {
        long needed = Math.max(Buffer.ALIGNMENT, keeping ? planBytes : stage.tableBytes());
        if (buffer == null || buffer.bytes() < needed) {
            close();
            buffer = Buffer.forWork(needed);
        }
        long address = buffer.address(offset + stage.tableBytes()) + offset;
        offset += keeping ? stage.tableBytes() : 0;
        for (int i = 0; i < stage.passes().size(); i++) {
            Pass pass = stage.passes().get(i);
            Table table = pass.table();
            if (table != null && !(filled && table.isConstant())) {
                if (numbers.length < table.size()) {
                    numbers = new double[table.size()];
                }
                table.fill(values, workspace, numbers);
                kernels.set(address + pass.tableOffset(), numbers, table.size());
            }
        }
        return address;
    }

    void end(Plan plan) {
        kept = keeping ? plan : null;
    }

    @Override
    public void close() {
        if (buffer != null) {
            buffer.close();
            buffer = null;
        }
        kept = null;
    }
}
