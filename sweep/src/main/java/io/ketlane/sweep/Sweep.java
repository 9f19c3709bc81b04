package io.ketlane.sweep;

import io.ketlane.engine.Backend;
import io.ketlane.engine.Precision;
import io.ketlane.engine.internal.machine.Workers;
import io.ketlane.internal.jobs.format.Csv;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs a study, and streams a CSV row for each point in grid order. The rows are the same on any number of threads and
 * any executor, but for the {@code seconds} column. Small points run side by side, and large ones one after another.
 *
 * <p>An interrupt of the calling thread, or {@link Builder#cancelWhen}, ends a run with {@link CancellationException}
 * once the points under way have stopped. Its file can then be resumed, which runs those points again.
 */
public final class Sweep {
    /** What to do when the output is there already. */
    public enum IfExists {
        /** Throw, and leave it alone. */
        REFUSE,
        /** Continue it, provided that the study and its inputs have not changed. */
        RESUME,
        /** Replace it. */
        OVERWRITE
    }

    private final int threads;
    private final Resources resources;
    private final @Nullable SweepExecutor executor;
    private final Consumer<SweepProgress> progress;
    private final BooleanSupplier cancelled;

    private Sweep(Builder builder) {
        threads = builder.threads;
        resources = new Resources(builder.backend, builder.useBlas, builder.blasLibrary);
        executor = builder.executor;
        progress = builder.progress;
        cancelled = builder.cancelled;
    }

    /** Starts with every processor of this machine. */
    public static Builder builder() {
        return new Builder();
    }

    /**
     * Writes the rows to a file, which survives a kill or a full disk and can be resumed.
     *
     * @throws io.ketlane.engine.InvalidInputException if the study is faulty, or the file cannot be written or resumed
     */
    public SweepProgress run(Study study, Path out, IfExists ifExists) {
        Outline outline = outline(study);
        try (ResultFile file = ResultFile.open(out, study, outline.header, ifExists)) {
            return compute(
                    study,
                    outline,
                    new SweepProgress(study.points(), file.kept, file.kept, file.keptFailures, 0, Double.NaN),
                    file::append);
        }
    }

    /** Gives the CSV to a consumer instead, in pieces of whole lines. */
    public SweepProgress run(Study study, Consumer<String> csv) {
        Outline outline = outline(study);
        csv.accept(outline.header);
        return compute(study, outline, new SweepProgress(study.points(), 0, 0, 0, 0, Double.NaN), csv);
    }

    /** Keeps the rows in memory instead, as columns of numbers. */
    public SweepResults collect(Study study) {
        Outline outline = outline(study);
        SweepResults results = new SweepResults(Csv.parse(outline.header).getFirst(), study.points());
        compute(
                study,
                outline,
                new SweepProgress(study.points(), 0, 0, 0, 0, Double.NaN),
                rows -> Csv.parse(rows).forEach(results::add));
        return results;
    }

    static CancellationException cancellation() {
        return new CancellationException("the sweep was cancelled");
    }

    private void stopIfCancelled() {
        if (Thread.currentThread().isInterrupted() || cancelled.getAsBoolean()) {
            throw cancellation();
        }
    }

    private record Outline(String header, boolean large) {}

    /** Checks the study before the output is touched. */
    private Outline outline(Study study) {
        stopIfCancelled();
        resources.simulator(1, Precision.F64).close();
        try (PointRunner runner = new PointRunner(study, resources, 1)) {
            return new Outline(runner.header(), runner.isLarge());
        }
    }

    private SweepProgress compute(Study study, Outline outline, SweepProgress start, Consumer<String> out) {
        long began = System.nanoTime();
        SweepProgress[] latest = {start};
        Pace pace = new Pace(start.done());
        Consumer<Rows> sink = rows -> {
            if (rows.first != latest[0].done()) {
                throw new IllegalStateException(
                        "the executor gave point " + rows.first + " in place of " + latest[0].done());
            }
            // A file cannot be written during an interrupt, but the rows are worth keeping.
            boolean interrupted = Thread.interrupted();
            try {
                out.accept(rows.text);
            } finally {
                if (interrupted) {
                    Thread.currentThread().interrupt();
                }
            }
            long done = rows.first + rows.count;
            double seconds = (System.nanoTime() - began) / 1e9;
            latest[0] = new SweepProgress(
                    study.points(),
                    start.resumed(),
                    done,
                    latest[0].failed() + rows.failed,
                    seconds,
                    pace.secondsPerPoint(done, seconds) * (study.points() - done));
            progress.accept(latest[0]);
            if (done < study.points()) {
                stopIfCancelled();
            }
        };
        long left = study.points() - start.done();
        if (left > 0 && executor != null) {
            executor.run(new PackedStudy(study, resources), start.done(), study.points(), sink);
        } else if (left > 0) {
            int sideBySide = outline.large ? 1 : (int) Math.min(threads, left);
            new ThreadExecutor(study, resources, sideBySide, threads / sideBySide).run(start.done(), sink);
        }
        if (latest[0].done() != study.points()) {
            throw new IllegalStateException(
                    "the executor stopped after " + latest[0].done() + " of " + study.points() + " points");
        }
        return latest[0];
    }

    /** A sweep's options. */
    public static final class Builder {
        private int threads = Runtime.getRuntime().availableProcessors();
        private Backend backend = Backend.AUTO;
        private boolean useBlas = true;
        private @Nullable String blasLibrary;
        private @Nullable SweepExecutor executor;
        private Consumer<SweepProgress> progress = _ -> {};
        private BooleanSupplier cancelled = () -> false;

        private Builder() {}

        /** The number of threads. */
        public Builder threads(int count) {
            threads = Workers.checkThreads(count);
            return this;
        }

        /** The kernels to use. Another executor's workers take {@link Backend#AUTO} to mean the vector backend. */
        public Builder backend(Backend kernels) {
            backend = kernels;
            return this;
        }

        /** Uses this BLAS library. */
        public Builder blas(Path library) {
            blasLibrary = library.toString();
            return this;
        }

        /** Uses no BLAS. */
        public Builder withoutBlas() {
            blasLibrary = null;
            useBlas = false;
            return this;
        }

        /** Computes the points elsewhere than on threads. */
        public Builder executor(SweepExecutor other) {
            executor = other;
            return this;
        }

        /** Hears of each batch of rows, on the calling thread. */
        public Builder progress(Consumer<SweepProgress> listener) {
            progress = listener;
            return this;
        }

        /** Cancels a run once this holds. It is asked after each batch of rows, on the calling thread. */
        public Builder cancelWhen(BooleanSupplier condition) {
            cancelled = condition;
            return this;
        }

        /** The sweep, which may run many studies. */
        public Sweep build() {
            return new Sweep(this);
        }
    }
}
