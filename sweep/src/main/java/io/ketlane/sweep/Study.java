package io.ketlane.sweep;

import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.format.CircuitFiles;
import io.ketlane.internal.jobs.SynthTarget;
import io.ketlane.internal.jobs.format.Json;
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
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** A job, its inputs and fixed options, and a grid of points to run it at. */
public final class Study {
    private static final int VERSION = 1;
    private static final Set<String> KEYS = Set.of("version", "job", "inputs", "options", "grid", "seed");
    private static final Map<String, Integer> INPUTS = Map.of("run", 1, "solve", 2, "regress", 1, "synth", 1);

    final String job;
    final List<String> inputs;
    final Map<String, String> options = new TreeMap<>();
    final List<Axis> axes = new ArrayList<>();
    final String name;
    private final Map<String, Object> json;
    private final List<Path> files;
    private final long seed;
    private final long points;

    /** {@code locate} takes an input's name and place in the list to its file. */
    Study(Map<String, Object> json, String name, BiFunction<String, Integer, Path> locate) {
        this.json = json;
        this.name = name;
        for (String key : json.keySet()) {
            if (!KEYS.contains(key)) {
                throw new InvalidInputException("unknown key " + TextInput.quote(key)
                        + "; a study has job, inputs, options, grid, seed and version");
            }
        }
        if (!json.getOrDefault("version", VERSION).equals(VERSION)) {
            throw new InvalidInputException(
                    "this release reads studies of version " + VERSION + ", not " + json.get("version"));
        }
        job = String.valueOf(json.get("job"));
        if (!INPUTS.containsKey(job)) {
            throw new InvalidInputException("'job' must be run, solve, regress or synth");
        }
        inputs = Json.asList(json.get("inputs"), "'inputs'").stream()
                .map(input -> Axis.text(input, "an input"))
                .toList();
        if (inputs.size() != INPUTS.getOrDefault(job, 0)) {
            throw new InvalidInputException(
                    "the job " + job + " takes " + INPUTS.get(job) + " inputs, not " + inputs.size());
        }
        files = IntStream.range(0, inputs.size())
                .mapToObj(i -> locate.apply(inputs.get(i), i))
                .toList();
        Json.asObject(json.getOrDefault("options", Map.of()), "'options'")
                .forEach((key, value) -> options.put(key, Axis.text(value, "the option '" + key + "'")));
        String inOptions = options.remove("seed");
        seed = parseSeed(Axis.text(json.getOrDefault("seed", inOptions == null ? "0" : inOptions), "'seed'"));
        Json.asObject(json.getOrDefault("grid", Map.of()), "'grid'")
                .forEach((key, value) -> axes.add(Axis.parse(key, value)));
        double count = axes.stream().mapToDouble(axis -> (double) axis.size()).reduce(1, (a, b) -> a * b);
        if (count > Axis.MAX_POINTS) {
            throw new InvalidInputException("the grid has more than the limit of " + Axis.MAX_POINTS + " points");
        }
        points = (long) count;
    }

    /** Reads a study file, whose inputs are relative to it. */
    public static Study read(Path file) {
        Path folder = TextInput.isStandardInput(file) ? null : file.getParent();
        return of(Json.read(file), TextInput.nameOf(file), folder == null ? Path.of("") : folder);
    }

    /** Reads a study from JSON text, with inputs relative to a folder. */
    public static Study parse(String json, Path folder) {
        return of(Json.parse(json, "study"), "study", folder);
    }

    private static Study of(Object json, String name, Path folder) {
        try {
            return new Study(
                    Json.asObject(json, "a study"),
                    name,
                    (input, _) -> folder.resolve(input.equals("-") ? "./-" : input.replace('\\', '/')));
        } catch (InvalidInputException e) {
            throw e.at(name);
        } catch (InvalidPathException e) {
            throw new InvalidInputException(
                    name + ": the input " + TextInput.quote(e.getInput()) + " is not a file name", e);
        }
    }

    /** This study with another seed. */
    public Study withSeed(long other) {
        Map<String, Object> changed = new LinkedHashMap<>(json);
        changed.put("seed", other);
        return new Study(changed, name, (_, i) -> files.get(i));
    }

    /** The number of points. */
    public long points() {
        return points;
    }

    /** The names of the grid's axes, which are the output's first columns. */
    public List<String> axes() {
        return axes.stream().map(Axis::name).toList();
    }

    /** The number of values on each axis. */
    public List<Long> axisSizes() {
        return axes.stream().map(Axis::size).toList();
    }

    /** The {@link io.ketlane.engine.Circuit#warnings warnings} of its circuit, if it has one. This reads the file. */
    public List<String> warnings() {
        return readsCircuit(file(0))
                ? CircuitFiles.read(file(0)).warnings(options.containsKey("amplitudes"))
                : List.of();
    }

    private boolean readsCircuit(Path file) {
        return job.equals("run") || (job.equals("synth") && SynthTarget.isCircuit(file) && Files.exists(file));
    }

    Path file(int input) {
        return files.get(input);
    }

    String toJson() {
        return Json.write(json);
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

    /** An input's own file, then those that it includes. A target's name has none. */
    List<Path> sources(int input) {
        Path file = files.get(input);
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
            digest.update(Json.write(List.of(job, inputs, options, json.getOrDefault("grid", Map.of()), seed))
                    .getBytes(StandardCharsets.UTF_8));
            for (int input = 0; input < inputs.size(); input++) {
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
}
