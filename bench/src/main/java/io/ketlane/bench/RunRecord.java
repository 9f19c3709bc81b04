package io.ketlane.bench;

import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.Simulator;
import io.ketlane.internal.files.JsonValue;
import io.ketlane.internal.jobs.format.Json;
import io.ketlane.internal.support.AtomicFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** When and where a JMH file was measured. It is stored beside that file, as NAME.meta.json. */
record RunRecord(
        Instant time,
        String commit,
        boolean dirty,
        String profile,
        String cpu,
        int cores,
        String os,
        String jdk,
        int vectorBits,
        String blas) {
    static final String SUFFIX = ".meta.json";
    private static final String FORMAT = "ketlane-bench";
    private static final int VERSION = 1;

    static RunRecord now(String profile) {
        Path here = Path.of("");
        try (Simulator simulator = Simulator.builder().build()) {
            return new RunRecord(
                    Instant.now().truncatedTo(ChronoUnit.SECONDS),
                    Commands.tryRun(here, "git", "rev-parse", "HEAD").orElse("unknown"),
                    !Commands.tryRun(here, "git", "status", "--porcelain", "--untracked-files=no")
                            .orElse("")
                            .isEmpty(),
                    profile,
                    processor(),
                    simulator.threads(),
                    System.getProperty("os.name") + " " + System.getProperty("os.arch"),
                    Runtime.version().toString(),
                    simulator.vectorBits(),
                    simulator.blas().orElse("none"));
        }
    }

    private static String processor() {
        try (Stream<String> lines = Files.lines(Path.of("/proc/cpuinfo"))) {
            // Virtual machines often give only a family's name, so its numbers are kept too.
            return String.join(
                    " ",
                    lines.takeWhile(line -> !line.isBlank())
                            .filter(line ->
                                    line.matches("(model name|cpu family|model|CPU implementer|CPU part)\\s*:.*"))
                            .map(line -> line.replaceFirst("model name\\s*: ", "")
                                    .replaceFirst("^cpu ", "")
                                    .replaceFirst("\\s*:", ""))
                            .toList()
                            .reversed());
        } catch (IOException notLinux) {
            return Commands.tryRun(Path.of(""), "sysctl", "-n", "machdep.cpu.brand_string")
                    .orElse(System.getenv().getOrDefault("PROCESSOR_IDENTIFIER", "unknown"));
        }
    }

    /** The record beside a JMH file, if there is one. */
    static Optional<RunRecord> beside(Path results) {
        Path file = pathBeside(results);
        if (!Files.isRegularFile(file)) {
            return Optional.empty();
        }
        JsonValue json = JsonValue.read(file);
        Map<String, Object> fields = json.plainMembers();
        if (!FORMAT.equals(fields.get("format")) || !Integer.valueOf(VERSION).equals(fields.get("version"))) {
            throw new InvalidInputException(file + ": this release reads the format " + FORMAT + " version " + VERSION
                    + ", not " + fields.get("format") + " version " + fields.get("version"));
        }
        return Optional.of(new RunRecord(
                parse(json, "time", Instant::parse),
                text(json, "commit"),
                Boolean.parseBoolean(text(json, "dirty")),
                text(json, "profile"),
                text(json, "cpu"),
                parse(json, "cores", Integer::valueOf),
                text(json, "os"),
                text(json, "jdk"),
                parse(json, "vector_bits", Integer::valueOf),
                text(json, "blas")));
    }

    private static <T> T parse(JsonValue json, String key, Function<String, T> parser) {
        JsonValue value = json.optional(key, "");
        try {
            return parser.apply(value.text());
        } catch (DateTimeParseException | NumberFormatException e) {
            throw value.refusal(
                    "it needs a time such as 2026-01-31T12:00:00Z, and whole numbers of cores and vector_bits");
        }
    }

    void writeBeside(Path results) {
        AtomicFile.write(
                pathBeside(results),
                Json.writeIndented(Json.object(
                        "format",
                        FORMAT,
                        "version",
                        VERSION,
                        "time",
                        time.toString(),
                        "commit",
                        commit,
                        "dirty",
                        dirty,
                        "profile",
                        profile,
                        "cpu",
                        cpu,
                        "cores",
                        cores,
                        "os",
                        os,
                        "jdk",
                        jdk,
                        "vector_bits",
                        vectorBits,
                        "blas",
                        blas)),
                InvalidInputException::new);
    }

    /** Results are comparable only where this is the same. */
    String machine() {
        return cpu + ", " + cores + " cores, " + vectorBits + "-bit vectors, " + os;
    }

    String shortCommit() {
        return commit.substring(0, Math.min(7, commit.length())) + (dirty ? "+" : "");
    }

    private static Path pathBeside(Path results) {
        return results.resolveSibling(String.valueOf(results.getFileName()).replaceFirst("\\.json$", "") + SUFFIX);
    }

    private static String text(JsonValue json, String key) {
        return json.optional(key, "unknown").text();
    }
}
