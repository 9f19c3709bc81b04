package io.ketlane.cli;

import io.ketlane.cli.pictures.HhlPictures;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.Simulator;
import io.ketlane.hhl.HhlSolver;
import io.ketlane.hhl.PaperExample;
import io.ketlane.internal.jobs.SolverResult;
import io.ketlane.internal.jobs.SolverSettings;
import io.ketlane.internal.jobs.command.Output;
import io.ketlane.internal.jobs.format.Json;
import io.ketlane.internal.report.Figures;
import io.ketlane.internal.report.Page;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        description = "Solve the paper's 4x4 system with the paper's 7-qubit circuit.",
        sortOptions = false,
        footer = {"", "Example:", "  ketlane paper --rotation exact"})
final class PaperCommand implements Callable<Integer> {
    @Option(names = "--r", paramLabel = "R", description = "Each rotation is 16 pi / (2^R eigenvalue) (default: 6).")
    private int r = 6;

    @Option(
            names = "--rotation",
            paramLabel = "small-angle|exact",
            description = "The ancilla's angles (default: small-angle).")
    private String rotation = "small-angle";

    @Mixin
    private SolverCommands hhl;

    @Mixin
    private Output output;

    @Override
    public Integer call() {
        try (Simulator simulator = hhl.simulator(List.of(), null)) {
            SolverSettings settings = hhl.settings(output);
            PaperExample result = solve(settings, simulator);
            SolverResult solver = new SolverResult(result.report(), settings);
            Map<String, Object> json = Json.object("solution", result.solution(), "error", result.error());
            if (result.report().isSampled()) {
                json.put("std_errors", result.standardErrors());
            }
            json.put("hhl", solver.fields());
            return hhl.finish(output, simulator, solver, json, () -> text(result), () -> page(result));
        }
    }

    private PaperExample solve(SolverSettings settings, Simulator simulator) {
        try (SolverStatus status = new SolverStatus(output)) {
            HhlSolver solver = settings.solver(simulator, status);
            return switch (rotation) {
                case "small-angle" -> PaperExample.withSmallAngles(r, solver);
                case "exact" -> PaperExample.withExactAngles(solver);
                default ->
                    throw new InvalidInputException("--rotation must be small-angle or exact, not '" + rotation + "'");
            };
        }
    }

    private static String text(PaperExample result) {
        String bars = result.report().isSampled() ? "95% bars:  " + list(result.standardErrors(), 1.96) + "\n" : "";
        String error = Figures.format(result.error() < 1e-3 ? "%.2e" : "%.4f", result.error());
        return "solution:  " + list(result.solution(), 1) + "\n" + bars + "classical: " + list(result.classical(), 1)
                + "\nerror:     " + error + "\n";
    }

    private static String list(List<Double> values, double factor) {
        return values.stream()
                .map(value -> Figures.format("%.4f", value * factor))
                .collect(Collectors.joining(", ", "[", "]"));
    }

    private static Page page(PaperExample result) {
        Page page = new Page("The paper's example").facts("Error", Figures.number(result.error(), 4));
        return HhlPictures.addAnswer(
                page,
                result.report(),
                List.of("x0", "x1", "x2", "x3"),
                result.solution(),
                result.standardErrors(),
                result.classical());
    }
}
