package io.ketlane.cli;

import io.ketlane.cli.pictures.CircuitPictures;
import io.ketlane.engine.Backend;
import io.ketlane.engine.format.CircuitDrawing;
import io.ketlane.engine.format.CircuitFiles;
import io.ketlane.gloa.Synthesis;
import io.ketlane.internal.jobs.SynthJob;
import io.ketlane.internal.jobs.SynthRequest;
import io.ketlane.internal.jobs.SynthResult;
import io.ketlane.internal.jobs.SynthTarget;
import io.ketlane.internal.jobs.command.Output;
import io.ketlane.internal.jobs.options.SynthOptions;
import io.ketlane.internal.jobs.options.TargetFiles;
import io.ketlane.internal.report.Figures;
import java.nio.file.Path;
import java.util.List;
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
            description =
                    "A matrix or vector file, a .qasm or .qsim file, or a name such as toffoli, fredkin, peres or qft3.")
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
        SynthTarget goal = TargetFiles.read(target, target.toString(), output::warn);
        Backend backend = engine.resolvedBackend();
        SynthRequest request = options.request(goal, engine.seed());
        SynthResult result;
        try (StatusLine status = new StatusLine(output.err());
                Interruption interruption = new Interruption()) {
            result = SynthJob.run(
                    request,
                    engine.threads,
                    backend,
                    best -> status.show(() -> Figures.format("%.1f s: best %s", best.seconds(), describe(best))));
        }
        if (qasm != null) {
            CircuitFiles.writeQasm(result.synthesis().circuit(), qasm);
        }
        if (page != null) {
            CircuitPictures.ofSynthesis(target, result.synthesis()).write(page);
        }
        if (output.json) {
            output.printJson(result.json(), backend);
        } else {
            print(result);
        }
        result.miss().ifPresent(output::warn);
        return result.miss().isPresent() ? Main.MISSED : 0;
    }

    private void print(SynthResult result) {
        Synthesis best = result.synthesis();
        if (best.gates() <= MAX_DRAWN_GATES) {
            output.print(CircuitDrawing.text(best.circuit(), DrawCommand.WIDTH) + "\n");
        }
        output.printf(
                "%s, distance %.1e, depth %d\nfound after %.2f s of %.2f s, in which %d circuits were scored\n",
                describe(best),
                best.distance(),
                best.circuit().depth(),
                result.secondsToBest(),
                best.seconds(),
                best.evaluations());
    }

    private static String describe(Synthesis circuit) {
        return Figures.format(
                "%d gates (%d two-qubit, %d T), fidelity %.12f",
                circuit.gates(), circuit.twoQubitGates(), circuit.tCount(), circuit.fidelity());
    }
}
