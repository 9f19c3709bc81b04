package io.ketlane.cli;

import io.ketlane.cli.pictures.HhlPictures;
import io.ketlane.engine.Precision;
import io.ketlane.engine.Simulator;
import io.ketlane.engine.format.CircuitFiles;
import io.ketlane.hhl.HhlReport;
import io.ketlane.hhl.HhlSolver;
import io.ketlane.hhl.SolverMethod;
import io.ketlane.internal.jobs.Fields;
import io.ketlane.internal.jobs.HhlOptions;
import io.ketlane.internal.jobs.command.Output;
import io.ketlane.internal.jobs.format.Json;
import io.ketlane.internal.report.Figures;
import io.ketlane.internal.report.Page;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What paper, solve and regress share: the solver's options, and the account of the circuit. */
final class HhlRun {
    @Mixin
    private HhlOptions options;

    @Option(
            names = "--qasm",
            paramLabel = "OUT",
            description = "Write the first round's circuit in CX and one-qubit gates.")
    private @Nullable Path qasm;

    @Option(names = "--report", paramLabel = "OUT.html", description = "Write a page of pictures.")
    private @Nullable Path page;

    @Mixin
    private EngineOptions engine;

    Simulator simulator(List<Path> inputs, @Nullable Path otherOutput) {
        Destinations.check(inputs, qasm, page, otherOutput);
        return engine.simulator(Precision.F64);
    }

    /** Does some work with the solver, and shows its progress meanwhile. */
    <T> T solve(Simulator simulator, Output output, Function<HhlSolver, T> work) {
        options.ignored().forEach(name -> output.warn(name + " has no effect with this --method"));
        try (SolverStatus status = new SolverStatus(output)) {
            return work.apply(options.solver(simulator, engine.seed())
                    .elementaryGates(qasm != null)
                    .clockHistogram(page != null)
                    .progress(status)
                    .build());
        }
    }

    /**
     * Writes the files that were asked for, prints the result in one form or the other, and gives the exit code. {@code
     * layout} gives what the command adds to an exported circuit's layout.
     */
    int finish(
            Output output,
            Simulator simulator,
            HhlReport report,
            Map<String, Object> json,
            Supplier<Map<String, Object>> layout,
            Supplier<String> text,
            Supplier<Page> pictures) {
        options.noiseWarnings(report).forEach(output::warn);
        Map<String, Object> fields = Fields.of(report);
        String cost = "";
        if (qasm != null || options.cost) {
            fields.putAll(Fields.costOf(report));
            cost = Figures.format(
                    "%s: %d gates, %d of them CX, depth %d%s\n",
                    qasm == null ? "One round" : "Wrote " + qasm,
                    report.gates(),
                    report.twoQubitGates(),
                    report.depth(),
                    report.method() == SolverMethod.HHL
                            ? ", with the " + Fields.name(report.evolution()) + " evolution"
                            : "");
        }
        if (qasm != null) {
            CircuitFiles.writeQasm(report.circuit(), qasm);
            Map<String, Object> places = Json.object(
                    "input", report.inputQubits(), "clock", report.clockQubits(), "ancilla", report.ancilla());
            places.putAll(layout.get());
            fields.put("layout", places);
        }
        if (page != null) {
            HhlPictures.addCircuit(pictures.get(), report, !cost.isEmpty()).write(page);
        }
        if (output.json) {
            json.put("hhl", fields);
            output.printJson(json, simulator.backend());
        } else {
            output.print(text.get() + "\n" + summary(report) + cost);
        }
        if (report.missedGoal()) {
            output.warn(miss(report));
        }
        return report.missedGoal() ? Main.MISSED : 0;
    }

    private static String miss(HhlReport report) {
        if (report.interrupted()) {
            return report.rounds() == 0
                    ? "interrupted before the first round ended, so the answer is still 0"
                    : "interrupted; this is the best answer of " + rounds(report);
        }
        return "the tolerance was not reached in " + rounds(report) + "; "
                + (report.method() == SolverMethod.HHL ? "more --clock-qubits," : "a smaller --epsilon, or more")
                + " --refine or --shots may reach it";
    }

    private static String rounds(HhlReport report) {
        return report.rounds() + (report.rounds() == 1 ? " round" : " rounds");
    }

    private static String summary(HhlReport report) {
        String indent = "\n" + " ".repeat(report.method().name().length() + 2);
        int input = report.inputQubits().size();
        String parts = report.encoding()
                .map(kind -> Figures.format(
                        "%d ancillas), %s encoding, alpha %s, degree %d,%s",
                        report.qubits() - input,
                        Fields.name(kind),
                        Figures.number(report.alpha(), 4),
                        report.degree(),
                        indent))
                .orElseGet(() -> report.clockQubits().size() + " clock, 1 ancilla), ");
        return Figures.format("%s: %d qubits (%d input, %s", report.method(), report.qubits(), input, parts)
                + Figures.format(
                        "condition number %s, success probability %s",
                        Figures.number(report.conditionNumber(), 4), Figures.number(report.successProbability(), 4))
                + indent
                + (Double.isNaN(report.firstRoundError())
                        ? ""
                        : Figures.format("first round off by %.2e; ", report.firstRoundError()))
                + rounds(report) + ending(report) + "\n";
    }

    private static String ending(HhlReport report) {
        if (report.converged()) {
            return ", converged";
        }
        return report.missedGoal() ? ", not converged" : ", no refinement";
    }
}
