package io.ketlane.engine.internal.program;

import io.ketlane.engine.internal.machine.WorkerPool;
import io.ketlane.engine.internal.machine.Workers;
import io.ketlane.engine.internal.method.PureMethod;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Instances of a method for the threads of one loop. Each has memory and a lock of its own, so the loop may run a user's
 * code, and that code may call the simulator.
 */
public final class Siblings implements AutoCloseable {
    private final WorkerPool pool;
    private final List<PureMethod> methods = new ArrayList<>();

    /** Null if the loop runs on the calling thread alone. */
    private final @Nullable Workers borrowed;

    /** Either one sibling for each thread, or a single one that has all the threads. */
    public Siblings(PureMethod method, WorkerPool pool, boolean sideBySide) {
        this.pool = pool;
        int count = sideBySide ? pool.threads() : 1;
        for (int i = 0; i < count; i++) {
            methods.add(method.sibling(pool.threads() / count));
        }
        borrowed = count > 1 ? pool.borrow() : null;
    }

    /** One for each worker of {@link #forEach}. */
    public List<PureMethod> methods() {
        return methods;
    }

    /** Starts the indices in ascending order. */
    public void forEach(int indices, Workers.Task task) {
        if (borrowed != null) {
            borrowed.forEach(indices, task);
            return;
        }
        for (int i = 0; i < indices; i++) {
            task.run(0, i);
        }
    }

    @Override
    public void close() {
        methods.forEach(PureMethod::close);
        if (borrowed != null) {
            pool.giveBack(borrowed);
        }
    }
}
