package io.ketlane.cli;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** While it is open, Ctrl-C interrupts the command and lets it print what it has, rather than ending the JVM. */
final class Interruption implements AutoCloseable {
    /** What a shell reports for a process that Ctrl-C killed. */
    static final int KILLED = 130;

    private static final CompletableFuture<Integer> EXIT_CODE = new CompletableFuture<>();

    private final Thread command = Thread.currentThread();
    private final Thread hook = new Thread(this::onCtrlC);
    private boolean closed;
    private boolean interrupted;

    Interruption() {
        Runtime.getRuntime().addShutdownHook(hook);
    }

    /** Gives a waiting hook the code to exit with. */
    static void finished(int code) {
        EXIT_CODE.complete(code);
    }

    private void onCtrlC() {
        synchronized (this) {
            if (!closed) {
                interrupted = true;
                command.interrupt();
            }
        }
        Runtime.getRuntime()
                .halt(EXIT_CODE.completeOnTimeout(KILLED, 30, TimeUnit.SECONDS).join());
    }

    /** Takes back the interrupt, which would otherwise also stop the writing of the results. */
    @Override
    public synchronized void close() {
        closed = true;
        if (interrupted) {
            var _ = Thread.interrupted();
        }
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException shuttingDown) {
            // The hook has started, and waits for the exit code.
        }
    }
}
