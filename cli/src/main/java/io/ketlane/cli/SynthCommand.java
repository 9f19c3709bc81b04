package io.ketlane.cli;

import io.ketlane.cli.pictures.CircuitPictures;
import io.ketlane.engine.Backend;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.Precision;
import io.ketlane.engine.Simulator;
import io.ketlane.engine.format.CircuitDrawing;
import io.ketlane.engine.format.CircuitFiles;
import io.ketlane.gloa.Synthesis;
import io.ketlane.internal.jobs.Fields;
import io.ketlane.internal.jobs.SynthOptions;
import io.ketlane.internal.jobs.SynthTarget;
import io.ketlane.internal.jobs.command.Output;
import io.ketlane.internal.jobs.format.Json;
import io.ketlane.internal.report.Figures;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "Find a cheap circuit for a unitary, a state or an isometry. Ctrl-C returns the best so far.",
        sortOptions = false,
        footer = {"", "Example:", "  ketlane synth toffoli --coupling line --qasm toffoli.qasm"})
final class SynthCommand implements Callable<Integer> {
    private static final int MAX_DRAWN_GATES = 80;

    @Parameters(
            paramLabel = "TARGET",
            description = "A matrix or vector file, a .qasm or .qsim file, or a name such as toffoli, fredkin, peres or qft3.")
    private Path target;

    @Mixin
    private SynthOptions options;

    @Option(names = "--qasm", paramLabel = "OUT", description = "Write the circuit.")
    private @Nullable Path qasm;

    @Option(
            names = "--report",
            paramLabel = "OUT.html",
            description = "Write a page with the convergence and the circuit.")
    private @Nullable Path page;

    @Mixin
    private EngineOptions engine;

    @Mixin
    private Output output;

    @Override
    @SuppressWarnings("try")
    public Integer call() {
        Destinations.check(List.of(target), qasm, page);
        SynthTarget goal = SynthTarget.of(target, target.toString(), output::warn);
        Backend backend;
        try (Simulator simulator = engine.simulator(Precision.F64)) {
            backend = simulator.backend();
        }
        Synthesis result;
        try (StatusLine status = new StatusLine(output.err());
                Interruption interruption = new Interruption()) {
            result = goal.synthesize(options.synthesizer(engine.threads, backend, engine.seed())
                    .progress(best ->
                            status.show(() -> Figures.format("%.1f s: best %s", best.seconds(), describe(best))))
                    .build());
        }
        if (qasm != null) {
            CircuitFiles.writeQasm(result.circuit(), qasm);
        }
        if (page != null) {
            CircuitPictures.ofSynthesis(target, result).write(page);
        }
        print(result, backend);
        return result.reachedGoal() ? 0 : Main.MISSED;
    }

    private void print(Synthesis result, Backend backend) {
        double found = result.history().getLast().seconds();
        if (output.json) {
            Map<String, Object> json = Fields.of(result);
            json.putAll(Json.object("distance", result.distance(), "seconds", result.seconds(), "seconds_to_best", found));
            output.printJson(json, backend);
        } else {
            output.print(
                    result.gates() <= MAX_DRAWN_GATES
                            ? CircuitDrawing.text(result.circuit(), DrawCommand.WIDTH) + "\n"
                            : "");
            output.printf(
                    "%s, distance %.1e, depth %d\nfound after %.2f s of %.2f s, in which %d circuits were scored\n",
                    describe(result), result.distance(), result.circuit().depth(), found, result.seconds(), result.evaluations());
        }
        if (!result.reachedGoal()) {
            output.warn(options.goalName() + " was not reached; this is the closest circuit found");
        }
    }

    private static String describe(Synthesis circuit) {
        return Figures.format(
                "%d gates (%d two-qubit, %d T), fidelity %.12f",
                circuit.gates(), circuit.twoQubitGates(), circuit.tCount(), circuit.fidelity());
    }
}
