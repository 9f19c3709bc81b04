package io.ketlane.cli;

import io.ketlane.cli.pictures.HhlPictures;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.Simulator;
import io.ketlane.files.TableFile;
import io.ketlane.files.TableOptions;
import io.ketlane.hhl.Observations;
import io.ketlane.hhl.RegressionFit;
import io.ketlane.internal.jobs.RegressJob;
import io.ketlane.internal.jobs.RegressRequest;
import io.ketlane.internal.jobs.RegressResult;
import io.ketlane.internal.jobs.command.Output;
import io.ketlane.internal.jobs.format.Csv;
import io.ketlane.internal.jobs.options.FileWarnings;
import io.ketlane.internal.jobs.options.RegressOptions;
import io.ketlane.internal.support.AtomicFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "Fit a linear regression by HHL or QSVT.",
        sortOptions = false,
        footer = {"", "Example:", "  ketlane regress examples/houses.csv --target price --features area,district"})
final class RegressCommand implements Callable<Integer> {
    @Parameters(
            paramLabel = "DATA",
            description = "The table: delimited text or .xlsx, perhaps gzipped, or - for standard input.")
    private Path file;

    @Mixin
    private RegressOptions model;

    @Option(names = "--predict", paramLabel = "FILE", description = "Predict the target for this table's rows.")
    private @Nullable Path newRows;

    @Option(
            names = "--predict-out",
            paramLabel = "OUT.csv",
            description = "Write the predictions here instead of printing them.")
    private @Nullable Path predictionsFile;

    @Mixin
    private SolverCommands hhl;

    @Mixin
    private Output output;

    @Override
    public Integer call() {
        if (predictionsFile != null && newRows == null) {
            throw new InvalidInputException("--predict-out needs --predict");
        }
        FileWarnings warnings = new FileWarnings(output::warn);
        TableOptions options = model.table(warnings);
        TableOptions otherOptions = file.equals(newRows) ? options : model.otherTable(warnings);
        try (Simulator simulator =
                        hhl.simulator(newRows == null ? List.of(file) : List.of(file, newRows), predictionsFile);
                TableFile table = TableFile.open(file, options);
                TableFile others = newRows == null ? null : TableFile.open(newRows, otherOptions)) {
            String target = table.column(model.target);
            Observations data = model.observations(table);
            Observations cases = others == null ? null : others.predictors(data.features());
            RegressRequest request = model.request(data, hhl.settings(output));
            RegressResult result;
            try (SolverStatus status = new SolverStatus(output)) {
                result = RegressJob.run(request, simulator, status);
            }
            List<Double> printed = new ArrayList<>();
            if (cases != null && predictionsFile != null) {
                writePredictions(predictionsFile, target, cases, result);
            } else if (cases != null) {
                result.predict(cases, printed::add);
            }
            RegressionFit fit = result.fit();
            return hhl.finish(
                    output,
                    simulator,
                    result.solver(),
                    result.json(warnings.list(), cases != null && predictionsFile == null ? printed : null),
                    () -> RegressionSummary.text(target, fit, printed),
                    () -> HhlPictures.ofRegression(
                            target,
                            data,
                            fit,
                            RegressionSummary.coefficients(fit).rows()));
        }
    }

    private static void writePredictions(Path destination, String target, Observations cases, RegressResult result) {
        Csv csv = new Csv();
        long[] count = {0};
        AtomicFile.write(
                destination,
                out -> {
                    out.write(csv.line(List.of("row", target)).getBytes(StandardCharsets.UTF_8));
                    try {
                        result.predict(cases, prediction -> {
                            try {
                                out.write(csv.line(List.of(++count[0], prediction))
                                        .getBytes(StandardCharsets.UTF_8));
                            } catch (IOException e) {
                                throw new UncheckedIOException(e);
                            }
                        });
                    } catch (UncheckedIOException e) {
                        throw e.getCause();
                    }
                },
                InvalidInputException::new);
    }
}
