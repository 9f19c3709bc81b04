package io.ketlane.bench;

import io.ketlane.cli.Main;
import io.ketlane.internal.jobs.format.Json;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Synthetic JMH results, and the command line to try them on. */
final class Results {
    record Outcome(int code, String out, String err) {}

    private Results() {}

    /** Fork speeds are in operations a second, and are written in the given unit. JMH writes a NaN as a string. */
    static Map<String, Object> entry(String name, String unit, double... speeds) {
        double seconds = unit.contains("ns") ? 1e-9 : unit.contains("us") ? 1e-6 : unit.contains("ms") ? 1e-3 : 1;
        boolean rate = unit.startsWith("ops");
        List<List<Double>> raw = Arrays.stream(speeds)
                .map(speed -> rate ? speed * seconds : 1 / speed / seconds)
                .mapToObj(score -> List.of(0.99 * score, 1.01 * score))
                .toList();
        return Json.object(
                "benchmark",
                name,
                "mode",
                rate ? "thrpt" : "avgt",
                "threads",
                1,
                "primaryMetric",
                Json.object(
                        "score", raw.getFirst().getFirst(), "scoreError", "NaN", "scoreUnit", unit, "rawData", raw));
    }

    static Path write(Path file, Object... entries) throws IOException {
        return Files.writeString(file, Json.write(List.of(entries)));
    }

    static Outcome ketlane(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int code = Main.run(
                Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new),
                new PrintWriter(out),
                new PrintWriter(err));
        return new Outcome(code, out.toString(), err.toString());
    }
}
