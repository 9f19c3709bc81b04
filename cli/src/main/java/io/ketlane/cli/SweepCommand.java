package io.ketlane.cli;

import io.ketlane.cli.pictures.SweepPictures;
import io.ketlane.engine.Backend;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.internal.jobs.command.Output;
import io.ketlane.internal.jobs.format.Json;
import io.ketlane.internal.report.Figures;
import io.ketlane.sweep.Study;
import io.ketlane.sweep.Sweep;
import io.ketlane.sweep.SweepExecutor;
import io.ketlane.sweep.SweepProgress;
import java.lang.reflect.InvocationTargetException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "Run a job at every point of a grid.",
        sortOptions = false,
        footer = {"", "Example:", "  ketlane sweep examples/variational.json --out energies.csv --resume"})
final class SweepCommand implements Callable<Integer> {
    @Parameters(paramLabel = "STUDY.json", description = "The job, its inputs and options, and the grid.")
    private Path file;

    @Option(names = "--out", paramLabel = "F.csv", description = "Where the rows go (default: standard output).")
    private @Nullable Path out;

    @Option(names = "--resume", description = "Continue the output if it exists.")
    private boolean resume;

    @Option(names = "--overwrite", description = "Replace the output if it exists.")
    private boolean overwrite;

    @Option(
            names = "--spark",
            paramLabel = "MASTER",
            description = "Run on Apache Spark, such as 'local[2]' or spark://HOST:7077.")
    private @Nullable String master;

    @Option(names = "--report", paramLabel = "OUT.html", description = "Write a page of lines or heat maps.")
    private @Nullable Path page;

    @Mixin
    private EngineOptions engine;

    @Mixin
    private Output output;

    @Override
    public Integer call() {
        if (resume && overwrite) {
            throw new InvalidInputException("--resume and --overwrite contradict each other");
        } else if (out == null && (resume || page != null || output.json)) {
            throw new InvalidInputException("--resume, --report and --json need --out");
        }
        Destinations.check(List.of(file), out, page);
        Study study = engine.seed == null ? Study.read(file) : Study.read(file).withSeed(engine.seed);
        Backend backend = engine.resolvedBackend();
        study.warnings().forEach(output::warn);
        SweepProgress result = run(study, backend);
        if (page != null && out != null) {
            SweepPictures.of(file, study, out).write(page);
        }
        if (output.json) {
            output.printJson(
                    Json.object(
                            "points",
                            result.points(),
                            "failed",
                            result.failed(),
                            "resumed",
                            result.resumed(),
                            "seconds",
                            result.seconds()),
                    backend);
        } else if (out != null) {
            output.printf(
                    "%d points in %s: %d failed, %d there already, %.2f s\n",
                    result.points(), out, result.failed(), result.resumed(), result.seconds());
        }
        if (result.failed() > 0) {
            output.warn(result.failed() + " points failed; the error column says why");
        }
        return result.failed() > 0 ? Main.MISSED : 0;
    }

    private SweepProgress run(Study study, Backend backend) {
        Sweep.Builder sweep = Sweep.builder().threads(engine.threads).backend(backend);
        if (engine.blas.equals("off")) {
            sweep.withoutBlas();
        } else if (!engine.blas.equals("auto")) {
            sweep.blas(Path.of(engine.blas));
        }
        if (master != null) {
            String url = master;
            // Spark starts only once the study and the output have passed their checks.
            sweep.executor((packed, first, end, sink) -> withSpark(url, spark -> spark.run(packed, first, end, sink)));
        }
        try (StatusLine status = new StatusLine(output.err())) {
            if (out == null) {
                return sweep.build().run(study, this::printRows);
            }
            return sweep.progress(progress -> status.show(() -> describe(progress)))
                    .build()
                    .run(study, out, ifExists());
        }
    }

    private Sweep.IfExists ifExists() {
        if (resume) {
            return Sweep.IfExists.RESUME;
        }
        return overwrite ? Sweep.IfExists.OVERWRITE : Sweep.IfExists.REFUSE;
    }

    private void printRows(String rows) {
        output.print(rows);
        if (output.out().checkError()) {
            throw new InvalidInputException("cannot write to standard output");
        }
    }

    private static String describe(SweepProgress progress) {
        long left = Math.round(progress.secondsLeft());
        return Figures.format(
                "%d of %d points (%.0f%%), %d failed, %d:%02d:%02d left",
                progress.done(),
                progress.points(),
                100.0 * progress.done() / progress.points(),
                progress.failed(),
                left / 3600,
                left / 60 % 60,
                left % 60);
    }

    /** Spark is found by name, so that only those who use it have to fetch it. */
    private static void withSpark(String master, Consumer<SweepExecutor> work) {
        try (AutoCloseable spark = (AutoCloseable) Class.forName("io.ketlane.spark.SparkExecutor")
                .getMethod("start", String.class)
                .invoke(null, master)) {
            work.accept((SweepExecutor) spark);
        } catch (ClassNotFoundException | NoClassDefFoundError e) {
            throw new InvalidInputException(
                    "--spark needs the Spark module: run from a checkout, or see docs/sweeps.md", e);
        } catch (InvocationTargetException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
        } catch (RuntimeException e) {
            throw e;
        } catch (Exception e) {
            throw new IllegalStateException(e);
        }
    }
}
