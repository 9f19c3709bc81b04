package io.ketlane.engine.internal.machine;

import org.jspecify.annotations.Nullable;

/** Tells running work that it must end, because its caller was interrupted or its simulator is being closed. */
public final class StopSignal {
    private final @Nullable StopSignal owner;
    private volatile boolean closed;

    /** Closing the {@code owner} closes this one too. */
    public StopSignal(@Nullable StopSignal owner) {
        this.owner = owner;
    }

    public void close() {
        closed = true;
    }

    public void requireOpen() {
        if (closed || (owner != null && owner.closed)) {
            throw new IllegalStateException("the simulator is closed");
        }
    }

    /** Throws if the work must end. */
    public void check() {
        requireOpen();
        Interrupts.check();
    }
}
