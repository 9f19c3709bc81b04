package io.ketlane.cli;

import io.ketlane.hhl.SolveProgress;
import io.ketlane.internal.jobs.command.Output;
import io.ketlane.internal.report.Figures;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Shows a solver's progress, warns of a long run, and from the first round on lets Ctrl-C end it with its best answer.
 */
final class SolverStatus implements Consumer<SolveProgress>, AutoCloseable {
    /** A run of an hour deserves a warning, and the first estimate may be only half of the true time. */
    private static final double LONG_RUN_SECONDS = 1_800;
    /** A run this short shows nothing, even on a terminal. */
    private static final long QUIET_NANOS = 500_000_000;

    private final Output output;
    private final StatusLine line;
    private final long start = System.nanoTime();
    private @Nullable Interruption interruption;
    /** The estimate that the last warning gave. */
    private double warnedSeconds;

    SolverStatus(Output output) {
        this.output = output;
        line = new StatusLine(output.err());
    }

    @Override
    public void accept(SolveProgress progress) {
        boolean running = progress.round() > 0;
        if (running && interruption == null) {
            interruption = new Interruption();
        }
        Supplier<String> left = () -> (running ? "about " : "at least ") + Figures.duration(progress.secondsLeft());
        if (progress.secondsLeft() > Math.max(LONG_RUN_SECONDS, 3 * warnedSeconds)) {
            warnedSeconds = progress.secondsLeft();
            line.close();
            output.warn("this will take " + left.get() + (running ? "; Ctrl-C gives the best answer so far" : ""));
        }
        if (System.nanoTime() - start > QUIET_NANOS && progress.secondsLeft() >= 1) {
            line.show(() -> (running
                            ? Figures.format("round %d: residual %.1e", progress.round(), progress.residual())
                            : "bounding the singular values")
                    + ", " + left.get() + " left");
        }
    }

    @Override
    public void close() {
        line.close();
        if (interruption != null) {
            interruption.close();
        }
    }
}
