package io.ketlane.gloa.internal.blocks;

import java.time.Duration;

/** When work must end: at a time, or once the thread that asked for it is interrupted. Any thread may look. */
public final class Deadline {
    private final Thread caller = Thread.currentThread();
    private final long start;
    private final Duration limit;

    public Deadline(Duration limit) {
        this(System.nanoTime(), limit);
    }

    private Deadline(long start, Duration limit) {
        this.start = start;
        this.limit = limit;
    }

    /** One that leaves this much time before it. */
    public Deadline leaving(Duration reserve) {
        return new Deadline(start, limit.minus(reserve));
    }

    public Duration elapsed() {
        return Duration.ofNanos(System.nanoTime() - start);
    }

    public boolean hasPassed() {
        return elapsed().compareTo(limit) > 0 || caller.isInterrupted();
    }

    /** Always positive, so that it can be another search's limit. */
    Duration remaining() {
        Duration left = limit.minus(elapsed());
        return left.isPositive() && !caller.isInterrupted() ? left : Duration.ofNanos(1);
    }
}
