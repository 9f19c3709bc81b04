package io.ketlane.cli;

import io.ketlane.cli.pictures.CircuitPictures;
import io.ketlane.engine.Circuit;
import io.ketlane.engine.ExperimentResult;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.Simulator;
import io.ketlane.engine.format.CircuitFiles;
import io.ketlane.engine.format.StateFiles;
import io.ketlane.internal.jobs.RunJob;
import io.ketlane.internal.jobs.RunRequest;
import io.ketlane.internal.jobs.RunResult;
import io.ketlane.internal.jobs.command.Output;
import io.ketlane.internal.jobs.format.Json;
import io.ketlane.internal.jobs.options.RunOptions;
import io.ketlane.internal.support.TextInput;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        description = "Simulate circuit files.",
        sortOptions = false,
        footer = {"", "Example:", "  ketlane run examples/bell.qasm --shots 1000 --observable 'Z0 Z1'"})
final class RunCommand implements Callable<Integer> {
    @Parameters(
            paramLabel = "CIRCUIT",
            arity = "1..*",
            description =
                    "OpenQASM 2 or 3, or qsim's format; - for standard input. Several run in turn, with the same options.")
    List<Path> files = new ArrayList<>();

    @Mixin
    RunOptions options = new RunOptions();

    @Option(names = "--state-out", paramLabel = "F.npy", description = "Write the final state.")
    private @Nullable Path stateFile;

    @Option(names = "--repeat", paramLabel = "N", description = "Plan and run this many times, and time each.")
    int repeats = 1;

    @Option(names = "--plan-once", description = "Keep the first repeat's plan for the others.")
    boolean planOnce;

    @Option(names = "--explain", description = "Print the plan's stages and memory passes.")
    boolean explain;

    @Option(
            names = "--report",
            paramLabel = "OUT.html",
            description = "Write a page with the histogram and the circuit.")
    private @Nullable Path page;

    @Mixin
    EngineOptions engine = new EngineOptions();

    @Mixin
    Output output = new Output();

    @Spec
    private @Nullable CommandSpec spec;

    @Override
    public Integer call() {
        RunRequest.checkRepeats(repeats);
        if (files.size() > 1 && (stateFile != null || page != null)) {
            throw new InvalidInputException(
                    "--state-out and --report write one file, so they take one circuit, not " + files.size());
        } else if (stateFile != null || page != null) {
            Destinations.check(
                    Stream.concat(files.stream(), options.files().stream()).toList(), stateFile, page);
        }
        checkStandardInput();
        if (options.observableTexts != null && options.observableFiles != null && spec != null) {
            options.flagOrder = spec.commandLine().getParseResult().matchedOptions().stream()
                    .map(option -> option.longestName())
                    .toList();
        }
        // All are read first, so that a mistake in the last is found before the first has run.
        List<Circuit> circuits = new ArrayList<>();
        for (Path file : files) {
            circuits.add(CircuitFiles.read(file));
            circuits.getLast()
                    .warnings(options.amplitudes != null || stateFile != null)
                    .forEach(output::warn);
            options.noiseWarnings(circuits.getLast()).forEach(output::warn);
        }
        try (Simulator simulator = engine.simulator(options.precision)) {
            Map<String, Object> json = files.size() == 1
                    ? run(simulator, files.getFirst(), circuits.getFirst())
                    : runAll(simulator, circuits);
            if (output.json) {
                output.printJson(json, simulator.backend());
            }
        }
        return 0;
    }

    private void checkStandardInput() {
        int readers = 0;
        for (Path file : options.files()) {
            readers += TextInput.isStandardInput(file) ? 1 : 0;
        }
        Path dash = Path.of("-");
        if (readers > 1
                || (readers > 0 && files.contains(dash))
                || (dash.equals(options.initialState) && files.size() > 1)) {
            throw new InvalidInputException("standard input can be read only once");
        }
    }

    private Map<String, Object> runAll(Simulator simulator, List<Circuit> circuits) {
        List<Map<String, Object>> results = new ArrayList<>();
        for (int i = 0; i < files.size(); i++) {
            String name = files.get(i).toString();
            output.print(output.json ? "" : (i == 0 ? "" : "\n") + name + ":\n");
            results.add(Json.object("file", name));
            try {
                results.getLast().putAll(run(simulator, files.get(i), circuits.get(i)));
            } catch (InvalidInputException e) {
                throw new InvalidInputException(name + ": " + e.getMessage(), e);
            }
            output.out().flush();
        }
        return Json.object("results", results);
    }

    /** Gives the JSON if that is asked for, and otherwise prints the text. */
    private Map<String, Object> run(Simulator simulator, Path file, Circuit circuit) {
        RunRequest request = options.request(circuit)
                .seed(engine.seed())
                .preview(preview())
                .repeats(repeats)
                .planOnce(planOnce)
                .explain(explain)
                .build()
                .withInputsBound();
        Path out = stateFile;
        RunResult result;
        try (RunJob job = new RunJob(simulator)) {
            result = job.run(request, out == null ? null : state -> StateFiles.writeNpy(state, out), output::warn);
        }
        if (page != null) {
            ExperimentResult readings = result.readings();
            CircuitPictures.ofRun(file, request.circuit(), readings.counts().orElse(null), readings.likeliest())
                    .write(page);
        }
        if (output.json) {
            return result.json();
        }
        output.print(result.plan() + RunSummary.text(result));
        return Map.of();
    }

    /** A page always needs a histogram. With nothing asked for, the output gets one too, but JSON has no likeliest states. */
    private RunRequest.Preview preview() {
        if (page != null) {
            return RunRequest.Preview.ALWAYS;
        } else if (options.asksForResults() || stateFile != null) {
            return RunRequest.Preview.NONE;
        }
        return output.json ? RunRequest.Preview.IF_RANDOM : RunRequest.Preview.ALWAYS;
    }
}
