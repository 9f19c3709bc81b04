package io.ketlane.cli;

import io.ketlane.cli.pictures.HhlPictures;
import io.ketlane.engine.Complex;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.Simulator;
import io.ketlane.files.Equations;
import io.ketlane.files.MatrixFiles;
import io.ketlane.hhl.Solution;
import io.ketlane.internal.jobs.SolveJob;
import io.ketlane.internal.jobs.SolveRequest;
import io.ketlane.internal.jobs.SolveResult;
import io.ketlane.internal.jobs.command.Output;
import io.ketlane.internal.jobs.options.FileWarnings;
import io.ketlane.internal.report.Figures;
import io.ketlane.internal.report.TextTable;
import io.ketlane.internal.support.TextInput;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        description = "Solve A x = b by HHL or QSVT. A tall A is fitted by least squares.",
        sortOptions = false,
        footer = {"", "Example:", "  ketlane solve examples/a.csv examples/b.csv"})
final class SolveCommand implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "A", description = "The matrix: Matrix Market, CSV, .xlsx or .npy.")
    private Path matrixFile;

    @Parameters(index = "1", paramLabel = "B", description = "The right-hand side, in the same formats.")
    private Path vectorFile;

    @Mixin
    private SolverCommands hhl;

    @Mixin
    private Output output;

    @Override
    public Integer call() {
        if (TextInput.isStandardInput(matrixFile) && TextInput.isStandardInput(vectorFile)) {
            throw new InvalidInputException("only one of A and B can come from standard input");
        }
        try (Simulator simulator = hhl.simulator(List.of(matrixFile, vectorFile), null)) {
            FileWarnings warnings = new FileWarnings(output::warn);
            Equations system = MatrixFiles.readSystem(matrixFile, vectorFile, warnings);
            SolveRequest request = new SolveRequest(system.a(), List.of(system.b()), hhl.settings(output));
            SolveResult result;
            try (SolverStatus status = new SolverStatus(output)) {
                result = SolveJob.run(request, simulator, status);
            }
            return hhl.finish(
                    output,
                    simulator,
                    result.solver(),
                    result.json(warnings.list()),
                    () -> text(result.solution()),
                    () -> HhlPictures.ofSystem(request.a(), request.b(), result.solution()));
        }
    }

    private static String text(Solution solution) {
        boolean sampled = solution.report().isSampled();
        TextTable table = new TextTable("", "x", sampled ? "95% bar" : "");
        for (int i = 0; i < solution.x().size(); i++) {
            table.add(
                    "x" + i,
                    text(solution.x().get(i), 10),
                    sampled ? text(solution.standardErrors().get(i).times(1.96), 2) : "");
        }
        List<String> lines = new ArrayList<>(HhlPictures.treatment(solution));
        lines.add(Figures.format(
                "Relative residual%s: %.2e",
                solution.isLeastSquares() ? " of the normal equations" : "", solution.residual()));
        return table + "\n" + String.join("\n", lines);
    }

    static String text(Complex z, int digits) {
        return Figures.number(z.re(), digits)
                + (z.im() == 0 ? "" : (z.im() < 0 ? "-" : "+") + Figures.number(Math.abs(z.im()), digits) + "j");
    }
}
