package io.ketlane.engine.internal.machine;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.agrona.concurrent.BackoffIdleStrategy;
import org.agrona.concurrent.IdleStrategy;
import org.jspecify.annotations.Nullable;

/** The threads of {@link Workers}. They refer only to this, so that they do not keep a forgotten owner alive. */
final class Crew {
    /**
     * Loops tend to come in quick succession, so a thread waits about 50 µs, what waking it would take, before it
     * parks.
     */
    private static final int SPINS = 1_000;

    private static final int YIELDS = 100;

    /** A parked thread is always woken, so it need not look for work by itself. */
    private static final long PARK_NANOS = TimeUnit.HOURS.toNanos(1);

    private final @Nullable Thread[] helpers;
    private final AtomicLong next = new AtomicLong();
    private final AtomicInteger busy = new AtomicInteger();
    private final AtomicInteger generation = new AtomicInteger();
    private final IdleStrategy callersIdling = idleStrategy();
    private volatile boolean closed;
    private volatile @Nullable Throwable failure;
    private Workers.@Nullable Task task;
    private @Nullable Thread caller;
    private long count;

    Crew(int helpers) {
        this.helpers = new Thread[helpers];
    }

    /** Gives what a task threw, if any did. */
    @Nullable
    Throwable run(long indices, Workers.Task body) {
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
        task = null;
        Throwable thrown = failure;
        failure = null;
        return thrown;
    }

    void close() {
        closed = true;
        wakeHelpers();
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
                // A task may have left an interrupt, and an interrupted thread does not park.
                var _ = Thread.interrupted();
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
        Workers.Task body = task;
        try {
            for (long index = next.getAndIncrement(); body != null && index < count; index = next.getAndIncrement()) {
                body.run(worker, index);
            }
        } catch (Throwable e) {
            // Other JVM languages throw checked exceptions freely, and a helper that died would be waited for forever.
            failure = e;
            next.set(count);
        }
    }
}
