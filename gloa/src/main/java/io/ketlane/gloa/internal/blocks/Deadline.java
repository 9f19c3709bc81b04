package io.ketlane.gloa.internal.blocks;

import java.time.Duration;

/** When work must end: at a time, or once the thread that asked for it is interrupted. Any thread may look. */
public final class Deadline {
    private final Thread caller = Thread.currentThread();
    private final long start = System.nanoTime();
    private final Duration limit;

    public Deadline(Duration limit) {
        this.limit = limit;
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
