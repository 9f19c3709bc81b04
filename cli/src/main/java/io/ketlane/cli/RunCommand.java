package io.ketlane.cli;

import io.ketlane.cli.pictures.CircuitPictures;
import io.ketlane.engine.Circuit;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.NoiseModel;
import io.ketlane.engine.Simulator;
import io.ketlane.engine.StateVector;
import io.ketlane.engine.UsedQubits;
import io.ketlane.engine.format.CircuitFiles;
import io.ketlane.engine.format.StateFiles;
import io.ketlane.internal.jobs.command.Output;
import io.ketlane.internal.jobs.format.Json;
import io.ketlane.internal.jobs.options.CircuitRunner;
import io.ketlane.internal.jobs.options.RunOptions;
import io.ketlane.internal.jobs.options.RunOutcome;
import io.ketlane.internal.support.TextInput;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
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
    private static final long DEFAULT_SHOTS = 1024;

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

    private Map<String, Double> likeliest = Map.of();

    @Override
    public Integer call() {
        if (repeats < 1 || repeats > 10_000_000) {
            throw new InvalidInputException("--repeat must be from 1 to 10000000, not " + repeats);
        }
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
        Long shots = options.shots;
        for (int i = 0; i < files.size(); i++) {
            String name = files.get(i).toString();
            options.shots = shots;
            likeliest = Map.of();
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
    private Map<String, Object> run(Simulator simulator, Path file, Circuit read) {
        double[] given = CircuitRunner.valuesOf(read, options.parameters);
        // Once its inputs are known, a program that computes with them may be a plain circuit.
        boolean binds = !read.hasFixedOperations()
                && options.parameters != null
                && options.parameters.size() == given.length
                && !options.gradient;
        Circuit circuit = binds ? read.bind(Objects.requireNonNull(options.parameters)) : read;
        double[] values = binds ? new double[0] : given;
        if (stateFile != null
                && circuit.qubits() > simulator.maxQubits()
                && UsedQubits.of(circuit, NoiseModel.NONE).circuit().qubits() <= simulator.maxQubits()) {
            throw new InvalidInputException("--state-out writes all " + circuit.qubits()
                    + " declared qubits, but memory holds " + simulator.maxQubits() + "; ask for --amplitudes instead");
        }
        List<Double> seconds = new ArrayList<>();
        List<Double> readoutSeconds = new ArrayList<>();
        RunOutcome outcome;
        try (CircuitRunner runner = new CircuitRunner(simulator, circuit, stateFile != null)) {
            Consumer<StateVector> viewer = viewer(runner);
            // Only the last repeat is looked at, but each must make the state that the viewer needs.
            Consumer<StateVector> unseen = viewer == null ? null : _ -> {};
            for (int repeat = 1; repeat < repeats; repeat++) {
                RunOutcome earlier = runner.run(options, values, engine.seed(), unseen);
                seconds.add(earlier.seconds);
                readoutSeconds.add(earlier.readoutSeconds);
                if (!planOnce) {
                    runner.forgetPlan();
                }
            }
            outcome = runner.run(options, values, engine.seed(), viewer);
        }
        seconds.add(outcome.seconds);
        readoutSeconds.add(outcome.readoutSeconds);
        if (explain && options.initialState != null) {
            output.warn(
                    "--explain shows the plan of a run from all zeros, which can be shorter than that from --state-in");
        }
        String plan = explain ? planOf(circuit, simulator) : "";
        if (page != null) {
            CircuitPictures.ofRun(file, circuit, outcome.counts, likeliest).write(page);
        }
        if (output.json) {
            Map<String, Object> json = RunJson.of(circuit, outcome, options.observableNames(), plan);
            json.putAll(Json.object("seconds", seconds, "readout_seconds", readoutSeconds));
            return json;
        }
        output.print(plan + RunSummary.text(circuit, options, outcome, likeliest, seconds));
        return Map.of();
    }

    private static String planOf(Circuit circuit, Simulator simulator) {
        return circuit.isDynamic()
                ? "a dynamic circuit is planned piece by piece, between its measurements\n"
                : simulator
                        .compile(UsedQubits.of(circuit, NoiseModel.NONE).circuit())
                        .explain();
    }

    /** With nothing asked for, a person is shown the likeliest outcomes, or shots where there is no one state. */
    private @Nullable Consumer<StateVector> viewer(CircuitRunner runner) {
        boolean random = runner.isRandom(options);
        boolean nothing = !options.asksForResults() && stateFile == null;
        boolean wantsHistogram = options.shots == null && (page != null || (nothing && (random || !output.json)));
        if (random && wantsHistogram) {
            options.shots = DEFAULT_SHOTS;
        }
        if (random && (options.amplitudes != null || stateFile != null)) {
            output.warn("runs of this circuit differ, so the state is that of one run, chosen by --seed");
        }
        boolean ranks = wantsHistogram && !random;
        return stateFile == null && !ranks
                ? null
                : state -> {
                    likeliest = ranks ? RunSummary.likeliest(state, runner.usedQubits()) : likeliest;
                    if (stateFile != null) {
                        StateFiles.writeNpy(state, stateFile);
                    }
                };
    }
}
