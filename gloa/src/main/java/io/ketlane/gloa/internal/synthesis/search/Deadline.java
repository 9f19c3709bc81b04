package io.ketlane.gloa.internal.synthesis.search;

import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;

/** When work must end: at a time, or once the thread that asked for it is interrupted. Any thread may look. */
public final class Deadline {
    /** A longer limit would overflow a count of nanoseconds, and is taken as none. */
    private static final long MAX_DAYS = 36_500;

    private static final ScopedValue<Deadline> ENCLOSING = ScopedValue.newInstance();

    private final Thread caller;

    /** Remembers an interrupt, since the caller's own flag is clear while it waits for {@link Uninterruptibly}. */
    private final AtomicBoolean interrupted;

    private final long start;
    private final long nanos;

    private Deadline(Thread caller, AtomicBoolean interrupted, long start, long nanos) {
        this.caller = caller;
        this.interrupted = interrupted;
        this.start = start;
        this.nanos = nanos;
    }

    /**
     * A deadline that runs from now and watches this thread. Inside {@link #enclose}, it is the enclosing one instead.
     */
    public static Deadline after(Duration limit) {
        long nanos = limit.toDays() > MAX_DAYS ? Long.MAX_VALUE : limit.toNanos();
        return ENCLOSING.orElse(new Deadline(Thread.currentThread(), new AtomicBoolean(), System.nanoTime(), nanos));
    }

    /** Runs a nested search under this deadline. Its own would watch a worker thread, which no one interrupts. */
    public <T> T enclose(ScopedValue.CallableOp<T, RuntimeException> part) {
        return ScopedValue.where(ENCLOSING, this).call(part);
    }

    /** A deadline that passes this many seconds earlier. */
    public Deadline earlierBy(double seconds) {
        return new Deadline(caller, interrupted, start, nanos - (long) (seconds * 1e9));
    }

    /** The time since its start. */
    public double seconds() {
        return (System.nanoTime() - start) / 1e9;
    }

    public boolean hasPassed() {
        return System.nanoTime() - start > nanos || wasInterrupted();
    }

    public boolean wasInterrupted() {
        if (caller.isInterrupted()) {
            interrupted.set(true);
        }
        return interrupted.get();
    }

    /**
     * Finishes a short piece of work that an interrupt would cancel, such as the simulation that measures a circuit. If
     * it is cancelled, it runs again by {@link Uninterruptibly}, so it must have no side effect.
     */
    public <T> T despiteInterrupt(Supplier<T> work) {
        try {
            return work.get();
        } catch (CancellationException _) {
            interrupted.set(true);
            return Uninterruptibly.call(work);
        }
    }
}
