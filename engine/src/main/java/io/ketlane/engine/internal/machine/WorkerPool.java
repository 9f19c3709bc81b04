package io.ketlane.engine.internal.machine;

import org.jspecify.annotations.Nullable;

/** Lends {@link Workers} to loops that may run at the same time. One set is kept, since threads are slow to start. */
public final class WorkerPool implements AutoCloseable {
    private final int threads;
    private @Nullable Workers spare;
    private boolean closed;

    public WorkerPool(int threads) {
        this.threads = threads;
    }

    public int threads() {
        return threads;
    }

    public synchronized Workers borrow() {
        Workers workers = spare == null ? new Workers(threads) : spare;
        spare = null;
        return workers;
    }

    public synchronized void giveBack(Workers borrowed) {
        if (spare == null && !closed) {
            spare = borrowed;
        } else {
            borrowed.close();
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        if (spare != null) {
            spare.close();
            spare = null;
        }
    }
}
