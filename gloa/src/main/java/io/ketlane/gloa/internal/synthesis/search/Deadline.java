package io.ketlane.gloa.internal.synthesis.search;

import java.time.Duration;

/** When work must end: at a time, or once the thread that asked for it is interrupted. Any thread may look. */
public final class Deadline {
    private static final ScopedValue<Deadline> ENCLOSING = ScopedValue.newInstance();

    private final Thread caller;
    private final long start;
    private final long nanos;

    private Deadline(Thread caller, long start, long nanos) {
        this.caller = caller;
        this.start = start;
        this.nanos = nanos;
    }

    /** One that runs from now, on this thread; but inside {@link #enclose}, that deadline. */
    public static Deadline after(Duration limit) {
        long nanos = limit.toDays() > 36_500 ? Long.MAX_VALUE : limit.toNanos();
        return ENCLOSING.orElse(new Deadline(Thread.currentThread(), System.nanoTime(), nanos));
    }

    /** Runs a part of the work that would start a deadline of its own, on a thread that no one interrupts. */
    public <T> T enclose(ScopedValue.CallableOp<T, RuntimeException> part) {
        return ScopedValue.where(ENCLOSING, this).call(part);
    }

    /** One that leaves this many seconds before it. */
    public Deadline leaving(double seconds) {
        return new Deadline(caller, start, nanos - (long) (seconds * 1e9));
    }

    /** The time since its start. */
    public double seconds() {
        return (System.nanoTime() - start) / 1e9;
    }

    public boolean hasPassed() {
        return System.nanoTime() - start > nanos || caller.isInterrupted();
    }
}
