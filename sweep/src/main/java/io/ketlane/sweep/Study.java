package io.ketlane.sweep;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.Observable;
import io.ketlane.engine.format.CircuitFiles;
import io.ketlane.engine.internal.packing.CircuitBytes;
import io.ketlane.internal.files.JsonValue;
import io.ketlane.internal.jobs.format.Json;
import io.ketlane.internal.jobs.options.FlagWording;
import io.ketlane.internal.jobs.options.TargetFiles;
import io.ketlane.internal.support.FileErrors;
import io.ketlane.internal.support.Seeds;
import io.ketlane.internal.support.TextInput;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** A job, its inputs and fixed options, and a grid of points to run it at. */
public final class Study {
    private static final int VERSION = 1;
    private static final Set<String> KEYS = Set.of("version", "job", "inputs", "options", "grid", "seed");
    private static final Map<String, Integer> INPUTS =
            Map.of("run", 1, "solve", 2, "regress", 1, "synth", 1, "optimize", 1);

    /** The first axis of a suite, whose values are its inputs. */
    static final String SUITE_AXIS = "circuit";

    final String job;
    final List<String> inputs;
    final Map<String, String> options = new TreeMap<>();
    final List<GridAxis> axes = new ArrayList<>();
    final String name;
    private final JsonValue json;
    private final BiFunction<String, Integer, Path> locate;
    private final List<Path> files = new ArrayList<>();

    /** The study's names for its files: its inputs, then those that its options and axes name. */
    final List<String> fileNames = new ArrayList<>();

    /** A run's circuit, if it has no file. */
    final @Nullable Circuit circuit;

    private final long seed;
    private final long points;

    /** {@code locate} takes a file's name and its place in {@link #fileNames} to the file. */
    Study(JsonValue json, @Nullable Circuit circuit, BiFunction<String, Integer, Path> locate) {
        this.json = json;
        this.circuit = circuit;
        this.locate = locate;
        name = json.source();
        checkKeysAndVersion(json);
        job = json.optional("job", "").text();
        if (!INPUTS.containsKey(job)) {
            throw json.optional("job", "").refusal("'job' must be run, solve, regress, synth or optimize");
        }
        JsonValue inputList = json.optional("inputs", "");
        inputs = inputList.asList("'inputs'").stream()
                .map(input -> GridAxis.text(input, "an input"))
                .toList();
        if (circuit == null && !isSuite() && inputs.size() != INPUTS.getOrDefault(job, 0)) {
            throw inputList.error("the job " + job + " takes " + INPUTS.get(job) + " inputs, not " + inputs.size());
        }
        inputs.forEach(this::addFile);
        section("options").forEach((key, value) -> options.put(key, GridAxis.text(value, "the option '" + key + "'")));
        options.remove("seed");
        JsonValue seedValue = Objects.requireNonNullElseGet(
                json.optional("seed"), () -> json.optional("options", Map.of()).optional("seed", 0));
        seed = seedValue.locate(() -> parseSeed(GridAxis.text(seedValue, "'seed'")));
        addAxes();
        points = countPoints();
        optionFiles().forEach(this::addFile);
    }

    private static void checkKeysAndVersion(JsonValue json) {
        for (JsonValue member : json.asObject("a study").values()) {
            if (!KEYS.contains(member.name())) {
                throw member.error("unknown key " + TextInput.quote(member.name())
                        + "; a study has job, inputs, options, grid, seed and version");
            }
        }
        JsonValue version = json.optional("version", VERSION);
        if (!version.plain().equals(VERSION)) {
            throw version.error("this release reads studies of version " + VERSION + ", not " + version.plain());
        }
    }

    /** The members of "options" or of "grid", either of which may be left out. */
    private Map<String, JsonValue> section(String key) {
        return json.optional(key, Map.of()).asObject("'" + key + "'");
    }

    private void addAxes() {
        if (isSuite()) {
            JsonValue clash =
                    section("options").getOrDefault(SUITE_AXIS, section("grid").get(SUITE_AXIS));
            if (clash != null) {
                throw clash.error("'" + SUITE_AXIS + "' is no option or axis; list the circuits under 'inputs'");
            }
            axes.add(GridAxis.of(SUITE_AXIS, inputs));
        }
        section("grid").forEach((key, value) -> axes.add(GridAxis.parse(key, value)));
    }

    private long countPoints() {
        double count = axes.stream().mapToDouble(axis -> (double) axis.size()).reduce(1, (a, b) -> a * b);
        if (count > GridAxis.MAX_POINTS) {
            throw json.required("grid").error("the grid has more than the limit of " + GridAxis.MAX_POINTS + " points");
        }
        return (long) count;
    }

    /** Whether it shortens several circuits. */
    boolean isSuite() {
        return job.equals("optimize") && inputs.size() > 1;
    }

    private void addFile(String fileName) {
        files.add(locate.apply(fileName, files.size()));
        fileNames.add(fileName);
    }

    /** The files that options and axes name, each once, in an order that the study's layout does not change. */
    private Set<String> optionFiles() {
        Set<String> flags = FileOptions.of(job);
        Predicate<String> namesFiles = key -> flags.contains(PointOptions.flag(key)) && !isParameter(key);
        Set<String> names = new TreeSet<>();
        options.keySet().stream().filter(namesFiles).forEach(key -> names.addAll(items(key)));
        for (GridAxis axis : axes) {
            if (namesFiles.test(axis.name())) {
                JsonValue values = json.required("grid").required(axis.name());
                if (!values.isList()) {
                    throw values.error("the axis '" + axis.name() + "' must be a list of files");
                }
                LongStream.range(0, axis.size()).mapToObj(axis.values()).forEach(names::add);
            }
        }
        return names;
    }

    private boolean isParameter(String key) {
        try {
            return job.equals("run") && circuit().parameters().contains(key);
        } catch (InvalidInputException e) {
            throw e.at(name);
        }
    }

    /** Starts a study of a circuit that is in memory, and has a {@link Circuit#hasFixedOperations fixed list} of operations. */
    public static Builder builder(Circuit circuit) {
        return new Builder(circuit);
    }

    /** Reads a study file, whose inputs are relative to it. */
    public static Study read(Path file) {
        Path folder = TextInput.isStandardInput(file) ? null : file.getParent();
        return of(JsonValue.read(file), null, folder == null ? Path.of("") : folder);
    }

    /** Reads a study from JSON text, with inputs relative to a folder. */
    public static Study parse(String json, Path folder) {
        return of(JsonValue.parse(json, "study"), null, folder);
    }

    private static Study of(JsonValue json, @Nullable Circuit circuit, Path folder) {
        try {
            return new Study(
                    json, circuit, (input, _) -> folder.resolve(input.equals("-") ? "./-" : input.replace('\\', '/')));
        } catch (InvalidPathException e) {
            throw new InvalidInputException(
                    json.source() + ": the input " + TextInput.quote(e.getInput()) + " is not a file name", e);
        }
    }

    /** This study with another seed. */
    public Study withSeed(long other) {
        Map<String, Object> changed = json.plainMembers();
        changed.put("seed", other);
        return new Study(JsonValue.of(changed, name), circuit, locate);
    }

    /** The number of points. */
    public long points() {
        return points;
    }

    /** The names of the grid's axes, which are the output's first columns. */
    public List<String> axes() {
        return axes.stream().map(GridAxis::name).toList();
    }

    /** The number of values on each axis. */
    public List<Long> axisSizes() {
        return axes.stream().map(GridAxis::size).toList();
    }

    /** The {@link io.ketlane.engine.Circuit#warnings warnings} of its circuits, if it has any. This reads their files. */
    public List<String> warnings() {
        if (isSuite()) {
            return IntStream.range(0, inputs.size())
                    .mapToObj(input -> CircuitFiles.read(file(input)).warnings(false))
                    .flatMap(List::stream)
                    .map(FlagWording::of)
                    .toList();
        }
        return circuit != null || readsCircuit(file(0))
                ? circuit().warnings(options.containsKey("amplitudes")).stream()
                        .map(FlagWording::of)
                        .toList()
                : List.of();
    }

    /** The circuit of a study that has one. This reads its file. */
    Circuit circuit() {
        return circuit != null ? circuit : CircuitFiles.read(file(0));
    }

    /** A fixed option's values one by one, for an option that may be repeated. */
    List<String> items(String option) {
        return json.required("options").required(option).list().stream()
                .map(item -> GridAxis.text(item, option))
                .toList();
    }

    /** The file that an option or an axis calls this. */
    Path optionFile(String fileName) {
        return files.get(fileNames.lastIndexOf(fileName));
    }

    private boolean readsCircuit(Path file) {
        return job.equals("run")
                || job.equals("optimize")
                || (job.equals("synth") && TargetFiles.isCircuit(file) && Files.exists(file));
    }

    Path file(int input) {
        return files.get(input);
    }

    String toJson() {
        return Json.write(json.plain());
    }

    /** A point's value on each axis. The last axis changes fastest. */
    String[] point(long index) {
        String[] values = new String[axes.size()];
        for (int i = values.length - 1; i >= 0; index /= axes.get(i--).size()) {
            values[i] = axes.get(i).values().apply(index % axes.get(i).size());
        }
        return values;
    }

    /** It comes from the point's values, not its place, so that widening a grid leaves the old points as they were. */
    long seedOf(String[] point) {
        long sum = 0;
        for (int i = 0; i < point.length; i++) {
            if (axes.get(i).name().equals("seed")) {
                return parseSeed(point[i]);
            }
            String entry = axes.get(i).name() + "=" + point[i];
            long hash = 0;
            for (int at = 0; at < entry.length(); at++) {
                hash = Seeds.derive(hash, entry.charAt(at));
            }
            sum += hash;
        }
        return Seeds.derive(seed, sum);
    }

    /** One of the {@link #fileNames}, then the files that it includes. A target's name has none. */
    List<Path> sources(int input) {
        Path file = files.get(input);
        if (input >= inputs.size()) {
            return List.of(file);
        }
        List<Path> sources = new ArrayList<>(job.equals("synth") && !Files.exists(file) ? List.of() : List.of(file));
        if (readsCircuit(file)) {
            sources.addAll(CircuitFiles.includedBy(file));
        }
        return sources;
    }

    /** A digest of everything that decides the rows. The layout of the study's own file does not count. */
    String fingerprint() {
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            digest.update(Json.write(List.of(
                            job,
                            inputs,
                            options,
                            json.optional("grid", Map.of()).plain(),
                            seed))
                    .getBytes(StandardCharsets.UTF_8));
            if (circuit != null) {
                digest.update(CircuitBytes.pack(circuit));
            }
            for (int input = 0; input < files.size(); input++) {
                for (Path source : sources(input)) {
                    try (InputStream in = Files.newInputStream(source)) {
                        digest.update(
                                (" " + in.transferTo(new DigestOutputStream(OutputStream.nullOutputStream(), digest)))
                                        .getBytes(StandardCharsets.UTF_8));
                    } catch (IOException e) {
                        throw new InvalidInputException(FileErrors.cannotRead(source.toString(), e), e);
                    }
                }
            }
            return HexFormat.of().formatHex(digest.digest());
        } catch (NoSuchAlgorithmException e) {
            throw new AssertionError("every JVM has SHA-256", e);
        }
    }

    private static long parseSeed(String text) {
        try {
            return Long.parseLong(text);
        } catch (NumberFormatException e) {
            throw new InvalidInputException("a seed must be a whole number, not " + TextInput.quote(text), e);
        }
    }

    /**
     * What a study file of the job {@code run} would hold. Options go by their command-line names without the dashes,
     * and any file that they name is relative to the working directory.
     */
    public static final class Builder {
        /** The key has its dashes, so that a parameter named "observable" cannot take it. */
        private static final String OBSERVABLE = PointOptions.flag("observable");

        private final Circuit circuit;
        private final List<String> observables = new ArrayList<>();
        private final Map<String, Object> options = new LinkedHashMap<>();
        private final Map<String, Object> grid = new LinkedHashMap<>();
        private long seed;

        private Builder(Circuit circuit) {
            if (!circuit.hasFixedOperations()) {
                throw new InvalidInputException(
                        "classical code steers this circuit, so a study must read it from its file; see Study.parse");
            }
            this.circuit = circuit;
        }

        /** Adds an observable. The first has the column {@code expectation}, the second {@code expectation_2}. */
        public Builder observable(Observable observable) {
            observables.add(observable.toString());
            return this;
        }

        /** Fixes an option, such as {@code option("gradient", "true")} or {@code option("noise", "readout=0.02")}. */
        public Builder option(String name, String value) {
            if (PointOptions.flag(name).equals(OBSERVABLE)
                    && !circuit.parameters().contains(name)) {
                observables.add(value);
            } else {
                options.put(name, value);
            }
            return this;
        }

        /** Fixes a parameter of the circuit, or an option that is a number. */
        public Builder option(String name, double value) {
            return option(name, GridAxis.text(finite(name, value)));
        }

        /** Adds an axis of a parameter, an option or {@code seed}. The last axis changes fastest. */
        public Builder axis(String name, double... values) {
            return add(
                    name,
                    Arrays.stream(values).mapToObj(value -> finite(name, value)).toList());
        }

        /** Adds an axis of an option whose values are text. */
        public Builder axis(String name, List<String> values) {
            return add(name, List.copyOf(values));
        }

        /** Adds an axis of evenly spaced values, with both ends included. */
        public Builder range(String name, double from, double to, long steps) {
            return add(name, Json.object("from", from, "to", to, "steps", steps));
        }

        /** The study's seed, which is 0 by default. */
        public Builder seed(long value) {
            seed = value;
            return this;
        }

        /** The study, which runs, resumes and travels as one from a file does. */
        public Study build() {
            Map<String, Object> fixed = new LinkedHashMap<>(options);
            if (!observables.isEmpty()) {
                fixed.put(OBSERVABLE, List.copyOf(observables));
            }
            Map<String, Object> json = Json.object(
                    "job",
                    "run",
                    "inputs",
                    List.of(),
                    "options",
                    fixed,
                    "grid",
                    new LinkedHashMap<>(grid),
                    "seed",
                    seed);
            return of(JsonValue.of(json, "study"), circuit, Path.of(""));
        }

        private Builder add(String name, Object values) {
            if (values instanceof List<?> list && list.isEmpty()) {
                throw new InvalidInputException("the axis " + TextInput.quote(name) + " has no values");
            } else if (grid.containsKey(name)) {
                throw new InvalidInputException("there is already an axis " + TextInput.quote(name));
            }
            grid.put(name, values);
            return this;
        }

        private static double finite(String name, double value) {
            if (!Double.isFinite(value)) {
                throw new InvalidInputException(TextInput.quote(name) + " must be finite, not " + value);
            }
            return value;
        }
    }
}
