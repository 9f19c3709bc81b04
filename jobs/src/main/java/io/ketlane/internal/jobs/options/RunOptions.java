package io.ketlane.internal.jobs.options;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.Observable;
import io.ketlane.engine.Precision;
import io.ketlane.engine.format.ObservableFiles;
import io.ketlane.internal.jobs.InitialState;
import io.ketlane.internal.jobs.NamedObservable;
import io.ketlane.internal.jobs.RunRequest;
import io.ketlane.internal.support.TextInput;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of running a circuit, on the command line and in studies. */
public final class RunOptions {
    @Option(names = "--precision", paramLabel = "f64|f32", description = "The amplitudes' type (default: f64).")
    public Precision precision = Precision.F64;

    @Option(names = "--shots", paramLabel = "N", description = "Sample the classical bits this many times.")
    public @Nullable Long shots;

    @Option(names = "--param", paramLabel = "NAME=V", split = ",", description = "The value of an input parameter.")
    public @Nullable Map<String, Double> parameters;

    @Option(
            names = "--observable",
            paramLabel = "SUM",
            description = "A sum of Pauli products, such as '0.5 Z0 Z1 + X2', or as OpenFermion, Qiskit or PennyLane"
                    + " prints one. It may be repeated.")
    public @Nullable List<String> observableTexts;

    @Option(names = "--observable-file", paramLabel = "F", description = "The same from a file. It may be repeated.")
    public @Nullable List<Path> observableFiles;

    @Option(names = "--variance", description = "Also give each observable's variance.")
    public boolean variance;

    @Option(
            names = "--estimate-shots",
            paramLabel = "N",
            description = "Estimate each expectation from this many shots, over groups of commuting terms.")
    public @Nullable Long estimateShots;

    @Option(names = "--gradient", description = "Also give the expectation's derivative by each parameter.")
    public boolean gradient;

    @Option(
            names = "--probabilities",
            paramLabel = "Q",
            split = ",",
            description = "The probability of each value of these qubits, of which the first is the least significant.")
    public @Nullable List<Integer> probabilities;

    @Option(names = "--state-in", paramLabel = "F.npy", description = "Start from this state.")
    public @Nullable Path initialState;

    @Option(names = "--amplitudes", paramLabel = "I", split = ",", description = "The indices of amplitudes to print.")
    public @Nullable List<BigInteger> amplitudes;

    @Mixin
    private NoiseOptions noise = new NoiseOptions();

    /** The flags in the order in which they were typed, which orders the observables. Without it, texts precede files. */
    public List<String> flagOrder = List.of();

    /** A study asks for the observables at many points, so they are read again only when their sources change. */
    private List<ObservableSource> sourcesRead = List.of();

    private List<NamedObservable> observables = List.of();

    /** An observable's text, or the name of the file that holds it. */
    private record ObservableSource(String name, @Nullable Path file) {}

    /** A request, to which the caller adds its seed and whatever it alone offers. This reads the files that it needs. */
    public RunRequest.Builder request(Circuit circuit) {
        return RunRequest.builder(circuit)
                .parameters(RunRequest.valuesOf(circuit, parameters == null ? Map.of() : parameters))
                .noise(noise.settings())
                .initialState(initialState == null ? null : new InitialState.NpyFile(initialState))
                .shots(shots)
                .observables(observables())
                .variance(variance)
                .estimateShots(estimateShots)
                .gradient(gradient)
                .probabilities(probabilities)
                .amplitudes(amplitudes == null ? List.of() : amplitudes);
    }

    /** The number of observables, without reading them. */
    public int observableCount() {
        return observableSources().size();
    }

    public List<NamedObservable> observables() {
        List<ObservableSource> sources = observableSources();
        if (!sources.equals(sourcesRead)) {
            List<NamedObservable> read = new ArrayList<>();
            for (ObservableSource source : sources) {
                read.add(new NamedObservable(source.name, read(source, sources.size() > 1)));
            }
            observables = List.copyOf(read);
            sourcesRead = sources;
        }
        return observables;
    }

    private static Observable read(ObservableSource source, boolean oneOfSeveral) {
        if (source.file != null) {
            return ObservableFiles.read(source.file);
        }
        try {
            return Observable.parse(source.name);
        } catch (InvalidInputException e) {
            throw oneOfSeveral ? e.at(TextInput.quote(source.name)) : e;
        }
    }

    /** The files that a run reads beside its circuit. */
    public List<Path> files() {
        List<Path> files = new ArrayList<>(observableFiles == null ? List.of() : observableFiles);
        if (initialState != null) {
            files.add(initialState);
        }
        if (noise.file != null) {
            files.add(noise.file);
        }
        return files;
    }

    /** The parts of the noise that miss a circuit. */
    public List<String> noiseWarnings(Circuit circuit) {
        return noise.model().warnings(circuit);
    }

    /** Whether anything at all is to be read from the run. */
    public boolean asksForResults() {
        return shots != null
                || amplitudes != null
                || probabilities != null
                || observableTexts != null
                || observableFiles != null;
    }

    private List<ObservableSource> observableSources() {
        Deque<ObservableSource> texts = new ArrayDeque<>();
        for (String text : observableTexts == null ? List.<String>of() : observableTexts) {
            texts.add(new ObservableSource(text, null));
        }
        Deque<ObservableSource> files = new ArrayDeque<>();
        for (Path file : observableFiles == null ? List.<Path>of() : observableFiles) {
            files.add(new ObservableSource(file.toString(), file));
        }
        List<ObservableSource> sources = new ArrayList<>();
        for (String flag : flagOrder) {
            if (flag.equals("--observable")) {
                sources.add(texts.remove());
            } else if (flag.equals("--observable-file")) {
                sources.add(files.remove());
            }
        }
        sources.addAll(texts);
        sources.addAll(files);
        return sources;
    }
}
