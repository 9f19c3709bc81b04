package io.ketlane.hhl.internal.algebra;

import java.util.concurrent.CancellationException;

/** Lets an interrupt end the solver's own loops, which all run on the calling thread. */
public final class ThreadInterrupt {
    private ThreadInterrupt() {}

    /** Throws {@link CancellationException} if the current thread is interrupted. The interrupt stays set. */
    public static void check() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("the solver was interrupted");
        }
    }
}
