package io.ketlane.cli;

import java.io.PrintWriter;
import java.util.function.Supplier;

/** Progress on standard error: one line that is rewritten on a terminal, and an occasional new one in a log. */
final class StatusLine implements AutoCloseable {
    private final PrintWriter err;
    private final boolean terminal = StandardError.isTerminal();
    private long due = System.nanoTime() + (terminal ? 0 : 1_000_000_000L);
    private boolean shown;

    StatusLine(PrintWriter err) {
        this.err = err;
    }

    void show(Supplier<String> status) {
        if (System.nanoTime() - due >= 0) {
            due = System.nanoTime() + (terminal ? 100_000_000L : 10_000_000_000L);
            err.print(terminal ? "\r" + status.get() + "\033[K" : status.get() + "\n");
            err.flush();
            shown = true;
        }
    }

    @Override
    public void close() {
        if (shown && terminal) {
            err.print("\r\033[K");
            err.flush();
        }
    }
}
