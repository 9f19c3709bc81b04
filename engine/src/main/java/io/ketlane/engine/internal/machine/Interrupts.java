package io.ketlane.engine.internal.machine;

import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;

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

    /**
     * Runs work that cannot be stopped, such as a long native call, on a thread of its own. An interrupt ends the wait at
     * once, and the work then finishes unobserved, so it must share nothing that its caller frees.
     */
    public static <T> T await(Supplier<T> work) {
        check();
        FutureTask<T> task = new FutureTask<>(work::get);
        Thread.ofPlatform().daemon().name("ketlane-native").start(task);
        try {
            return task.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw cancellation();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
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
