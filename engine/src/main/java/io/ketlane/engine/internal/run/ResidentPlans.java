package io.ketlane.engine.internal.run;

import io.ketlane.engine.internal.plan.Plan;
import java.util.IdentityHashMap;

/**
 * Runs plans without parameters that take turns. An executor keeps only its last plan's tables, and filling a small
 * plan's takes longer than running it, so here each plan has an executor of its own.
 */
public final class ResidentPlans implements AutoCloseable {
    private static final long MAX_TABLE_BYTES = 32 << 20;

    private final Engine engine;
    private final IdentityHashMap<Plan, Executor> executors = new IdentityHashMap<>();
    private long tableBytes;

    public ResidentPlans(Engine engine) {
        this.engine = engine;
    }

    /** Runs a plan that will run again. */
    public void run(Plan plan, Amplitudes state) {
        Executor executor = executors.get(plan);
        if (executor == null && tableBytes + plan.tableBytes() <= MAX_TABLE_BYTES) {
            executor = new Executor(engine);
            executors.put(plan, executor);
            tableBytes += plan.tableBytes();
        }
        (executor == null ? engine.executor : executor).run(plan, constants(plan), state);
    }

    /** Runs a plan that will not. */
    public static void runOnce(Engine engine, Plan plan, Amplitudes state) {
        engine.executor.run(plan, constants(plan), state);
    }

    private static double[] constants(Plan plan) {
        return plan.slots().bind(name -> {
            throw new IllegalStateException("the parameter " + name + " is not bound");
        });
    }

    @Override
    public void close() {
        executors.values().forEach(Executor::close);
        executors.clear();
        tableBytes = 0;
    }
}
