package io.ketlane.engine.internal.machine;

import io.ketlane.engine.InvalidInputException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.agrona.concurrent.BackoffIdleStrategy;
import org.agrona.concurrent.IdleStrategy;
import org.jspecify.annotations.Nullable;

/**
 * A parallel loop that allocates nothing and hands over in about a microsecond, which the JDK's pools do not. The
 * caller works too. One thread at a time may use it.
 */
public final class Workers implements AutoCloseable {
    private static final int MAX_THREADS = 1024;
    /** Loops tend to come in quick succession, so a thread waits about 50 µs, what waking it would take, before it parks. */
    private static final int SPINS = 1_000;

    private static final int YIELDS = 100;

    /** A parked thread is always woken, so it need not look for work by itself. */
    private static final long PARK_NANOS = TimeUnit.HOURS.toNanos(1);

    /** A loop's body. {@code worker} is below the thread count, and picks that thread's scratch memory. */
    @FunctionalInterface
    public interface Task {
        void run(int worker, long index);
    }

    private final @Nullable Thread[] helpers;
    private final AtomicLong next = new AtomicLong();
    private final AtomicInteger busy = new AtomicInteger();
    private final AtomicInteger generation = new AtomicInteger();
    private final IdleStrategy callersIdling = idleStrategy();
    private volatile boolean closed;
    private volatile @Nullable Throwable failure;
    private @Nullable Task task;
    private @Nullable Thread caller;
    private long count;

    public Workers(int threads) {
        helpers = new Thread[checkThreads(threads) - 1];
    }

    public static int checkThreads(int threads) {
        if (threads < 1 || threads > MAX_THREADS) {
            throw new InvalidInputException("threads must be from 1 to " + MAX_THREADS + ", not " + threads);
        }
        return threads;
    }

    public int threads() {
        return helpers.length + 1;
    }

    /** Runs {@code body} for each index below {@code indices}, and returns only once no thread is inside it. */
    public void forEach(long indices, Task body) {
        if (indices == 1 || helpers.length == 0 || closed) {
            for (long index = 0; index < indices; index++) {
                body.run(0, index);
            }
            return;
        }
        startHelpers();
        task = body;
        count = indices;
        caller = Thread.currentThread();
        next.set(0);
        busy.set(helpers.length);
        generation.incrementAndGet();
        wakeHelpers();
        work(0);
        awaitHelpers();
        Throwable thrown = failure;
        failure = null;
        if (thrown instanceof Error error) {
            throw error;
        } else if (thrown instanceof RuntimeException exception) {
            throw exception;
        }
    }

    private void startHelpers() {
        for (int i = 0; i < helpers.length; i++) {
            if (helpers[i] == null) {
                int worker = i + 1;
                int seen = generation.get();
                helpers[i] =
                        Thread.ofPlatform().daemon().name("ketlane-" + worker).start(() -> serve(worker, seen));
            }
        }
    }

    private void wakeHelpers() {
        for (Thread helper : helpers) {
            LockSupport.unpark(helper);
        }
    }

    private void awaitHelpers() {
        boolean interrupted = false;
        callersIdling.reset();
        while (busy.get() > 0) {
            callersIdling.idle();
            interrupted |= Thread.interrupted();
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private void serve(int worker, int firstSeen) {
        IdleStrategy idling = idleStrategy();
        for (int seen = firstSeen; ; seen++) {
            idling.reset();
            while (generation.get() == seen) {
                if (closed) {
                    return;
                }
                idling.idle();
            }
            work(worker);
            if (busy.decrementAndGet() == 0) {
                LockSupport.unpark(caller);
            }
        }
    }

    private static IdleStrategy idleStrategy() {
        return new BackoffIdleStrategy(SPINS, YIELDS, PARK_NANOS, PARK_NANOS);
    }

    private void work(int worker) {
        Task body = task;
        try {
            for (long index = next.getAndIncrement(); body != null && index < count; index = next.getAndIncrement()) {
                body.run(worker, index);
            }
        } catch (RuntimeException | Error e) {
            failure = e;
            next.set(count);
        }
    }

    @Override
    public void close() {
        closed = true;
        wakeHelpers();
    }
}
