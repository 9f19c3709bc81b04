package io.ketlane.engine.internal.run;

import io.ketlane.engine.internal.machine.Buffer;
import io.ketlane.engine.internal.machine.Workers;
import io.ketlane.engine.internal.plan.Plan;
import io.ketlane.engine.internal.plan.scheduling.Pass;
import io.ketlane.engine.internal.plan.scheduling.Stage;
import io.ketlane.engine.internal.plan.tables.Table;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The native memory of a plan's tables. A small plan's constant tables last until another plan runs. */
final class TableMemory implements AutoCloseable {
    private static final long MAX_KEPT_BYTES = 4 << 20;

    /** From this size, a stage's tables are worth waking the other threads for. */
    private static final long LEAST_SHARED_BYTES = 128 << 10;

    private final Engine engine;
    private final Workers.Task task = this::fillOne;

    /** One for each thread that has needed one. */
    private @Nullable Scratch[] scratch = {};

    private List<Pass> passes = List.of();
    private double[] values = {};
    private long address;
    private @Nullable Buffer buffer;
    private @Nullable Plan kept;
    private boolean keeping;
    private boolean filled;
    private long planBytes;
    private long offset;

    private static final class Scratch {
        final Table.Workspace workspace = new Table.Workspace();
        double[] numbers = {};
    }

    TableMemory(Engine engine) {
        this.engine = engine;
    }

    @SuppressWarnings("ReferenceEquality")
    void begin(Plan plan) {
        keeping = plan.tableBytes() <= MAX_KEPT_BYTES;
        filled = kept == plan;
        kept = null;
        planBytes = plan.tableBytes();
        offset = 0;
    }

    /** Fills the next stage's tables, and gives their address. */
    long fill(Stage.Blocked stage, double[] binding) {
        long needed = Math.max(Buffer.ALIGNMENT, keeping ? planBytes : stage.tableBytes());
        if (buffer == null || buffer.bytes() < needed) {
            close();
            buffer = Buffer.forWork(needed);
        }
        address = buffer.address(offset + stage.tableBytes()) + offset;
        offset += keeping ? stage.tableBytes() : 0;
        passes = stage.passes();
        values = binding;
        if (scratch.length == 0) {
            scratch = new Scratch[engine.workers.threads()];
        }
        if (!filled && stage.tableBytes() >= LEAST_SHARED_BYTES) {
            engine.workers.forEach(passes.size(), task);
        } else {
            for (int i = 0; i < passes.size(); i++) {
                fillOne(0, i);
            }
        }
        return address;
    }

    /** The tables of each stage again, last first, just after a run at this binding. */
    long recall(Stage.Blocked stage, double[] binding) {
        if (!keeping) {
            return fill(stage, binding);
        }
        offset -= stage.tableBytes();
        return Objects.requireNonNull(buffer).address(offset + stage.tableBytes()) + offset;
    }

    private void fillOne(int worker, long index) {
        Pass pass = passes.get((int) index);
        Table table = pass.table();
        if (table == null || (filled && table.isConstant())) {
            return;
        }
        engine.signal.check();
        Scratch own = scratch[worker];
        if (own == null) {
            own = new Scratch();
            scratch[worker] = own;
        }
        if (own.numbers.length < table.size()) {
            own.numbers = new double[table.size()];
        }
        table.fill(values, own.workspace, own.numbers);
        engine.kernels.set(address + pass.tableOffset(), own.numbers, table.size());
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
