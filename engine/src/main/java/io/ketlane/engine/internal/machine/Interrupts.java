package io.ketlane.engine.internal.machine;

import java.util.concurrent.CancellationException;

/** Lets an interrupt of the thread that made a call end that call, on whichever threads it runs. */
public final class Interrupts {
    private Interrupts() {}

    /**
     * Throws {@link CancellationException} if the calling thread is interrupted, or the thread that it works for in a
     * loop of {@link Workers}. The interrupt stays set. It costs about a nanosecond.
     */
    public static void check() {
        if (caller().isInterrupted()) {
            throw cancellation();
        }
    }

    /** The same for a loop whose rounds take only nanoseconds. It looks once in 4096 rounds. */
    public static void check(long round) {
        if ((round & 4095) == 4095) {
            check();
        }
    }

    public static CancellationException cancellation() {
        return new CancellationException("the simulation was interrupted");
    }

    /** The thread that started the outermost loop that the current thread works in, or else the current thread. */
    static Thread caller() {
        Thread current = Thread.currentThread();
        return current instanceof HelperThreads.Helper helper ? helper.caller() : current;
    }
}
