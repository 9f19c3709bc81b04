package io.ketlane.cli;

import io.ketlane.cli.pictures.HhlPictures;
import io.ketlane.engine.Precision;
import io.ketlane.engine.Simulator;
import io.ketlane.engine.format.CircuitFiles;
import io.ketlane.hhl.HhlReport;
import io.ketlane.hhl.SolverMethod;
import io.ketlane.internal.jobs.SolverResult;
import io.ketlane.internal.jobs.SolverSettings;
import io.ketlane.internal.jobs.command.Output;
import io.ketlane.internal.jobs.format.Json;
import io.ketlane.internal.jobs.options.HhlOptions;
import io.ketlane.internal.report.Figures;
import io.ketlane.internal.report.Page;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What paper, solve and regress share: the solver's options, its output files, and the summary of its circuit. */
final class SolverCommands {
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

    /** Reads any noise file, and warns of options that will have no effect. */
    SolverSettings settings(Output output) {
        SolverSettings settings = options.settings(engine.seed())
                .elementaryGates(qasm != null)
                .clockHistogram(page != null)
                .build();
        settings.warnings().forEach(output::warn);
        return settings;
    }

    /** Writes the files that were asked for, prints the result as JSON or as text, and gives the exit code. */
    int finish(
            Output output,
            Simulator simulator,
            SolverResult result,
            Map<String, Object> json,
            Supplier<String> text,
            Supplier<Page> pictures) {
        HhlReport report = result.report();
        result.noiseWarnings().forEach(output::warn);
        if (qasm != null) {
            CircuitFiles.writeQasm(report.circuit(), qasm);
        }
        if (page != null) {
            HhlPictures.addCircuit(pictures.get(), report, result.hasCost()).write(page);
        }
        if (output.json) {
            output.printJson(json, simulator.backend());
        } else {
            output.print(text.get() + "\n" + summary(result) + (result.hasCost() ? cost(report) : ""));
        }
        result.miss().ifPresent(output::warn);
        return report.missedGoal() ? Main.MISSED : 0;
    }

    private String cost(HhlReport report) {
        return Figures.format(
                "%s: %d gates, %d of them CX, depth %d%s\n",
                qasm == null ? "One round" : "Wrote " + qasm,
                report.gates(),
                report.twoQubitGates(),
                report.depth(),
                report.method() == SolverMethod.HHL
                        ? ", with the " + Json.name(report.evolution()) + " evolution"
                        : "");
    }

    private static String summary(SolverResult result) {
        HhlReport report = result.report();
        String indent = "\n" + " ".repeat(report.method().name().length() + 2);
        int input = report.inputQubits().size();
        String parts = report.encoding()
                .map(kind -> Figures.format(
                        "%d ancillas), %s encoding, alpha %s, degree %d,%s",
                        report.qubits() - input,
                        Json.name(kind),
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
                + result.rounds() + ending(report) + "\nsimulation: " + Json.name(report.simulation()) + "\n";
    }

    private static String ending(HhlReport report) {
        if (report.converged()) {
            return ", converged";
        }
        return report.missedGoal() ? ", not converged" : ", no refinement";
    }
}
