package io.ketlane.internal.jobs.options;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.NoiseMethod;
import io.ketlane.engine.Observable;
import io.ketlane.engine.Precision;
import io.ketlane.engine.format.ObservableFiles;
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
    @Option(
            names = "--precision",
            paramLabel = "f64|f32",
            defaultValue = "f64",
            description = "The amplitudes' type (default: f64).")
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
    NoiseOptions noise = new NoiseOptions();

    /** The flags as they were typed. They order the observables, of which otherwise the texts come first. */
    public List<String> flagOrder = List.of();

    private List<Object> sourcesRead = List.of();
    private List<Observable> observables = List.of();

    /** What results call each observable: its text, or its file's name. */
    public List<String> observableNames() {
        return observableSources().stream().map(Object::toString).toList();
    }

    /** The observables, which are read again only when their options change. */
    public List<Observable> observables() {
        List<Object> sources = observableSources();
        if (!sources.equals(sourcesRead)) {
            List<Observable> read = new ArrayList<>();
            for (Object source : sources) {
                try {
                    read.add(
                            source instanceof Path file
                                    ? ObservableFiles.read(file)
                                    : Observable.parse(source.toString()));
                } catch (InvalidInputException e) {
                    throw source instanceof Path || sources.size() == 1 ? e : e.at(TextInput.quote(source.toString()));
                }
            }
            observables = read;
            sourcesRead = sources;
        }
        return observables;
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

    /** Whether noise and mid-circuit outcomes go by a density matrix. */
    public boolean usesDensity() {
        return noise.method() == NoiseMethod.DENSITY;
    }

    /** Whether anything at all is to be read from the run. */
    public boolean asksForResults() {
        return shots != null
                || amplitudes != null
                || probabilities != null
                || observableTexts != null
                || observableFiles != null;
    }

    /** Whether anything is asked for that a gradient does not give on its way. */
    boolean readsBeyondExpectations() {
        return shots != null || amplitudes != null || probabilities != null || variance || estimateShots != null;
    }

    private List<Object> observableSources() {
        Deque<Object> texts = new ArrayDeque<>(observableTexts == null ? List.of() : observableTexts);
        Deque<Object> files = new ArrayDeque<>(observableFiles == null ? List.of() : observableFiles);
        List<Object> sources = new ArrayList<>();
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
