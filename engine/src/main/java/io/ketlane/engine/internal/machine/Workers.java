package io.ketlane.engine.internal.machine;

import io.ketlane.engine.InvalidInputException;
import java.lang.ref.Cleaner;
import java.lang.ref.Reference;
import org.jspecify.annotations.Nullable;

/**
 * A parallel loop that allocates nothing and hands over in about a microsecond, which the JDK's pools do not. The
 * caller works too. One thread at a time may use it, and never from within a task. The threads of a forgotten one end
 * after a garbage collection.
 */
public final class Workers implements AutoCloseable {
    private static final int MAX_THREADS = 1024;

    /** A loop's body. {@code worker} is below the thread count, and picks that thread's scratch memory. */
    @FunctionalInterface
    public interface Task {
        void run(int worker, long index);
    }

    private final int threads;
    private final StopSignal signal;
    private @Nullable HelperThreads helpers;
    private Cleaner.@Nullable Cleanable dismissal;
    private boolean closed;

    public Workers(int threads) {
        this(threads, new StopSignal(null));
    }

    /** The signal ends each {@link #sweep}. */
    public Workers(int threads, StopSignal signal) {
        this.threads = checkThreads(threads);
        this.signal = signal;
    }

    public static int checkThreads(int threads) {
        if (threads < 1 || threads > MAX_THREADS) {
            throw new InvalidInputException("threads must be from 1 to " + MAX_THREADS + ", not " + threads);
        }
        return threads;
    }

    public int threads() {
        return threads;
    }

    /** Runs {@code body} for each index below {@code indices}, and returns only once no thread is inside it. */
    public void forEach(long indices, Task body) {
        run(indices, body, false);
    }

    /**
     * The same for a loop over a state's memory, which runs no user's code. {@link Subnormals} count as 0 in it. Each
     * thread starts on its own range of the indices, so that it meets the pages that it first touched and the lines
     * that it has in cache, and then helps the others. The {@link StopSignal} is checked before each index.
     */
    public void sweep(long indices, Task body) {
        run(indices, body, true);
    }

    private void run(long indices, Task body, boolean sweeping) {
        if (indices <= 1 || threads == 1 || closed) {
            runAlone(indices, body, sweeping);
            return;
        }
        if (helpers == null) {
            helpers = new HelperThreads(threads - 1, signal);
            dismissal = Allocation.CLEANER.register(this, helpers::close);
        }
        try {
            Throwable thrown = helpers.run(indices, body, sweeping);
            if (thrown != null) {
                Workers.<RuntimeException>rethrow(thrown);
            }
        } finally {
            Reference.reachabilityFence(this);
        }
    }

    private void runAlone(long indices, Task body, boolean sweeping) {
        try {
            if (sweeping) {
                Subnormals.flush();
            }
            for (long index = 0; index < indices; index++) {
                if (sweeping) {
                    signal.check();
                }
                body.run(0, index);
            }
        } finally {
            if (sweeping) {
                Subnormals.restore();
            }
        }
    }

    /** Throws it as it is, just as a loop on one thread would have. */
    @SuppressWarnings("unchecked")
    private static <T extends Throwable> void rethrow(Throwable thrown) throws T {
        throw (T) thrown;
    }

    @Override
    public void close() {
        closed = true;
        if (dismissal != null) {
            dismissal.clean();
        }
    }
}
