package io.ketlane.cli;

import io.ketlane.cli.pictures.HhlPictures;
import io.ketlane.engine.Circuit;
import io.ketlane.engine.Precision;
import io.ketlane.engine.Simulator;
import io.ketlane.engine.format.CircuitFiles;
import io.ketlane.hhl.HhlReport;
import io.ketlane.hhl.HhlSolver;
import io.ketlane.internal.jobs.Fields;
import io.ketlane.internal.jobs.HhlOptions;
import io.ketlane.internal.jobs.command.Output;
import io.ketlane.internal.jobs.format.Json;
import io.ketlane.internal.report.Figures;
import io.ketlane.internal.report.Page;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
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

    HhlSolver solver(Simulator simulator) {
        return options.solver(simulator, engine.seed())
                .elementaryGates(qasm != null)
                .clockHistogram(page != null)
                .build();
    }

    /** Writes the files that were asked for, prints the result in one form or the other, and gives the exit code. */
    int finish(
            Output output,
            Simulator simulator,
            HhlReport report,
            Map<String, Object> json,
            Supplier<String> text,
            Supplier<Page> pictures) {
        Map<String, Object> fields = Fields.of(report);
        String exported = "";
        if (qasm != null) {
            Circuit circuit = report.circuit();
            CircuitFiles.writeQasm(circuit, qasm);
            fields.putAll(Json.object(
                    "gates", circuit.operations().size(),
                    "two_qubit_gates", circuit.twoQubitGates(),
                    "depth", circuit.depth(),
                    "layout",
                            Json.object(
                                    "input",
                                    report.inputQubits(),
                                    "clock",
                                    report.clockQubits(),
                                    "ancilla",
                                    report.ancilla())));
            exported = Figures.format(
                    "Wrote %s: %d gates, %d of them CX, depth %d, with the %s evolution\n",
                    qasm,
                    circuit.operations().size(),
                    circuit.twoQubitGates(),
                    circuit.depth(),
                    String.valueOf(fields.get("evolution")));
        }
        if (page != null) {
            HhlPictures.addCircuit(pictures.get(), report).write(page);
        }
        if (output.json) {
            json.put("hhl", fields);
            output.printJson(json, simulator.backend());
        } else {
            output.print(text.get() + "\n" + summary(report) + exported);
        }
        if (report.missedGoal()) {
            output.warn("the tolerance was not reached in " + report.rounds()
                    + " rounds; more --clock-qubits, --refine or --shots may reach it");
        }
        return report.missedGoal() ? Main.MISSED : 0;
    }

    private static String summary(HhlReport report) {
        return Figures.format(
                "HHL: %d qubits (%d input, %d clock, 1 ancilla), condition number %s, success probability %s\n     first round off by %.2e; %d %s%s\n",
                report.qubits(),
                report.inputQubits().size(),
                report.clockQubits().size(),
                Figures.number(report.conditionNumber(), 4),
                Figures.number(report.successProbability(), 4),
                report.firstRoundError(),
                report.rounds(),
                report.rounds() == 1 ? "round" : "rounds",
                ending(report));
    }

    private static String ending(HhlReport report) {
        if (report.converged()) {
            return ", converged";
        }
        return report.missedGoal() ? ", not converged" : ", no refinement";
    }
}
