package io.ketlane.engine.internal.machine;

import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.locks.LockSupport;
import org.agrona.concurrent.BackoffIdleStrategy;
import org.agrona.concurrent.IdleStrategy;
import org.jspecify.annotations.Nullable;

/** The threads of {@link Workers}. They refer only to this, so that they do not keep a forgotten owner alive. */
final class HelperThreads {
    /**
     * Loops tend to come in quick succession, so a thread waits about 50 µs, what waking it would take, before it
     * parks.
     */
    private static final int SPINS = 1_000;

    private static final int YIELDS = 100;

    /** A parked thread is always woken, so it need not look for work by itself. */
    private static final long PARK_NANOS = TimeUnit.HOURS.toNanos(1);

    private static final int SPACING = 16;
    private static final int SHUT = 1 << 30;

    private final @Nullable Thread[] helpers;
    private final StopSignal signal;
    /** The next index of each range, a cache line apart. A loop that must start its indices in order has one range. */
    private final AtomicLongArray next;
    /**
     * How many helpers are in the loop, plus {@link #SHUT} once no more may join. A helper that the system is slow to
     * run, as while the JIT has its core, then finds the loop over and has held nobody up.
     */
    private final AtomicInteger busy = new AtomicInteger(SHUT);

    private final AtomicInteger generation = new AtomicInteger();
    private final IdleStrategy callersIdling = idleStrategy();
    private volatile boolean closed;
    private volatile @Nullable Throwable failure;
    private Workers.@Nullable Task task;
    private @Nullable Thread caller;
    /** The thread whose interrupt ends the loop. It differs from the caller where that is itself a helper. */
    private @Nullable Thread outermostCaller;

    private long count;
    private int ranges;
    private boolean sweeping;

    /** One of the threads. */
    final class Helper extends Thread {
        private final int worker;
        private final int firstSeen = generation.get();

        private Helper(int worker) {
            super("ketlane-" + worker);
            this.worker = worker;
            setDaemon(true);
        }

        /** See {@link Interrupts#caller}. It is asked only within a loop. */
        Thread caller() {
            return Objects.requireNonNull(outermostCaller);
        }

        @Override
        public void run() {
            serve(worker, firstSeen);
        }
    }

    HelperThreads(int helpers, StopSignal signal) {
        this.signal = signal;
        this.helpers = new Thread[helpers];
        next = new AtomicLongArray((helpers + 2) * SPACING);
    }

    /** Gives what a task threw, if any did. */
    @Nullable
    Throwable run(long indices, Workers.Task body, boolean sweep) {
        startHelpers();
        task = body;
        count = indices;
        caller = Thread.currentThread();
        outermostCaller = Interrupts.caller();
        sweeping = sweep;
        ranges = sweep ? (int) Math.min(indices, helpers.length + 1) : 1;
        for (int range = 0; range < ranges; range++) {
            next.setPlain(SPACING * (range + 1), firstOf(range));
        }
        busy.set(0);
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
                Thread helper = new Helper(i + 1);
                helper.start();
                helpers[i] = helper;
            }
        }
    }

    private void wakeHelpers() {
        for (Thread helper : helpers) {
            LockSupport.unpark(helper);
        }
    }

    /** An interrupted caller spins, since it cannot park without clearing the interrupt, which helpers may be watching for. */
    private void awaitHelpers() {
        callersIdling.reset();
        busy.addAndGet(SHUT);
        while (busy.get() > SHUT) {
            callersIdling.idle();
        }
    }

    private void serve(int worker, int firstSeen) {
        IdleStrategy idling = idleStrategy();
        for (int seen = firstSeen; ; ) {
            idling.reset();
            while (generation.get() == seen) {
                if (closed) {
                    return;
                }
                idling.idle();
                // A task may have left an interrupt, and an interrupted thread does not park.
                var _ = Thread.interrupted();
            }
            seen = generation.get();
            if (join()) {
                work(worker);
                if (busy.decrementAndGet() == SHUT) {
                    LockSupport.unpark(caller);
                }
            }
        }
    }

    private boolean join() {
        for (int inside = busy.get(); inside < SHUT; inside = busy.get()) {
            if (busy.compareAndSet(inside, inside + 1)) {
                return true;
            }
        }
        return false;
    }

    private static IdleStrategy idleStrategy() {
        return new BackoffIdleStrategy(SPINS, YIELDS, PARK_NANOS, PARK_NANOS);
    }

    private void work(int worker) {
        Workers.Task body = task;
        try {
            if (sweeping) {
                Subnormals.flush();
            }
            for (int i = 0; body != null && i < ranges; i++) {
                drain((worker + i) % ranges, worker, body);
            }
        } catch (Throwable e) {
            // Other JVM languages throw checked exceptions freely, and a helper that died would be waited for forever.
            failure = e;
        } finally {
            if (sweeping) {
                Subnormals.restore();
            }
        }
    }

    private void drain(int range, int worker, Workers.Task body) {
        int counter = SPACING * (range + 1);
        long end = firstOf(range + 1);
        while (failure == null && next.get(counter) < end) {
            long index = next.getAndIncrement(counter);
            if (index < end) {
                if (sweeping) {
                    signal.check();
                }
                body.run(worker, index);
            }
        }
    }

    private long firstOf(int range) {
        return range == ranges ? count : count / ranges * range;
    }
}
