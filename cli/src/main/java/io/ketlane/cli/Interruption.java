package io.ketlane.cli;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** While it is open, Ctrl-C interrupts the command and lets it print what it has, rather than ending the JVM. */
final class Interruption implements AutoCloseable {
    private static final int KILLED = 130;
    private static final CompletableFuture<Integer> EXIT_CODE = new CompletableFuture<>();

    private final Thread hook;

    Interruption() {
        Thread command = Thread.currentThread();
        hook = new Thread(() -> {
            command.interrupt();
            Runtime.getRuntime()
                    .halt(EXIT_CODE
                            .completeOnTimeout(KILLED, 30, TimeUnit.SECONDS)
                            .join());
        });
        Runtime.getRuntime().addShutdownHook(hook);
    }

    static void finished(int code) {
        EXIT_CODE.complete(code);
    }

    @Override
    public void close() {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException shuttingDown) {
            // The hook has run or is about to. Its interrupt must not also close the files still to be written.
            var _ = Thread.interrupted();
        }
    }
}
