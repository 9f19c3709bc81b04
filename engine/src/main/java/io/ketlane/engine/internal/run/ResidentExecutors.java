package io.ketlane.engine.internal.run;

import io.ketlane.engine.internal.plan.Plan;
import java.util.IdentityHashMap;

/**
 * An executor for each of many small plans that take turns. An executor keeps only its last plan's tables, and filling a
 * small plan's tables takes longer than running it.
 */
public final class ResidentExecutors implements AutoCloseable {
    private static final long MAX_TABLE_BYTES = 32 << 20;

    private final Engine engine;
    private final IdentityHashMap<Plan, Executor> executors = new IdentityHashMap<>();
    private long tableBytes;

    public ResidentExecutors(Engine engine) {
        this.engine = engine;
    }

    /** The plan's own executor, or the engine's if too many tables are kept already. */
    public Executor of(Plan plan) {
        Executor executor = executors.get(plan);
        if (executor == null && tableBytes + plan.tableBytes() <= MAX_TABLE_BYTES) {
            executor = new Executor(engine);
            executors.put(plan, executor);
            tableBytes += plan.tableBytes();
        }
        return executor == null ? engine.executor : executor;
    }

    @Override
    public void close() {
        executors.values().forEach(Executor::close);
        executors.clear();
        tableBytes = 0;
    }
}
