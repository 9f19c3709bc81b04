package io.ketlane.gloa.internal.synthesis.search;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;

/** Runs work that must finish although the calling thread is interrupted. */
public final class Uninterruptibly {
    private Uninterruptibly() {}

    /**
     * Runs it on a thread of its own, which no one interrupts, and waits. Clearing the caller's interrupt would not do:
     * a new one may come at any time. The caller's interrupt is set afterwards if it was set before or came meanwhile.
     */
    public static <T> T call(Supplier<T> work) {
        try {
            return CompletableFuture.supplyAsync(
                            work,
                            task -> Thread.ofPlatform()
                                    .name("ketlane-uninterrupted")
                                    .start(task))
                    .join();
        } catch (CompletionException failure) {
            switch (failure.getCause()) {
                case RuntimeException cause -> throw cause;
                case Error cause -> throw cause;
                case null, default -> throw failure;
            }
        }
    }
}
