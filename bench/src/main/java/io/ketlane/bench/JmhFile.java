package io.ketlane.bench;

import io.ketlane.engine.InvalidInputException;
import io.ketlane.internal.files.JsonValue;
import io.ketlane.internal.support.FileErrors;
import io.ketlane.internal.support.TextInput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Reads JMH's JSON, from any project. It works from the raw data, so a score error of NaN does not matter. */
final class JmhFile {
    private static final Set<String> MODES = Set.of("thrpt", "avgt", "sample", "ss");
    private static final Map<String, Double> SECONDS = Map.of(
            "ns", 1e-9, "us", 1e-6, "µs", 1e-6, "μs", 1e-6, "ms", 1e-3, "s", 1.0, "min", 60.0, "hr", 3600.0, "day",
            86400.0);

    private JmhFile() {}

    static Map<JmhResult.Key, JmhResult> read(Path file) {
        return of(JsonValue.read(file));
    }

    /** The results in a folder, in the order of their names. */
    static List<Path> list(Path folder) {
        try (Stream<Path> listed = Files.list(folder)) {
            List<Path> files = listed.filter(file -> file.toString().endsWith(".json")
                            && !file.toString().endsWith(RunRecord.SUFFIX))
                    .sorted()
                    .toList();
            if (files.isEmpty()) {
                throw new InvalidInputException(folder + " holds no JMH JSON file");
            }
            return files;
        } catch (IOException e) {
            throw Files.isRegularFile(folder)
                    ? new InvalidInputException(folder + " is not a folder", e)
                    : new InvalidInputException(FileErrors.cannotRead(folder.toString(), e), e);
        }
    }

    /** Results that are in memory, as maps and lists. */
    static Map<JmhResult.Key, JmhResult> of(List<?> entries, String source) {
        return of(JsonValue.of(entries, source));
    }

    /** A benchmark that appears more than once gets the forks of all its entries. */
    static Map<JmhResult.Key, JmhResult> of(JsonValue json) {
        if (!json.isList() || json.list().isEmpty()) {
            throw new InvalidInputException(json.source()
                    + ": not JMH results, which are a JSON array of at least one benchmark (JMH's -rf json)");
        }
        Map<JmhResult.Key, JmhResult> all = new LinkedHashMap<>();
        for (int i = 0; i < json.list().size(); i++) {
            JsonValue entry = json.list().get(i);
            entry.locate("entry " + (i + 1) + " is not a JMH result: ", () -> {
                JmhResult next = measurement(entry);
                return all.merge(next.key(), next, JmhResult::plus);
            });
        }
        return all;
    }

    private static JmhResult measurement(JsonValue entry) {
        JsonValue name = entry.asObject("it").get("benchmark");
        JsonValue mode = entry.optional("mode", "");
        String needs = "it needs a 'benchmark', and a 'mode' of thrpt, avgt, sample or ss";
        if (name == null || !name.isString()) {
            throw entry.error(needs);
        } else if (!MODES.contains(mode.text())) {
            throw mode.refusal(needs);
        }
        TreeMap<String, String> params = new TreeMap<>();
        entry.optional("params", Map.of())
                .asObject("'params'")
                .forEach((key, value) -> params.put(key, value.plain().toString()));
        JsonValue metric = entry.required("primaryMetric");
        JsonValue unitValue = metric.required("scoreUnit");
        String unit = unitValue.text();
        boolean rate = unit.startsWith("ops/");
        Double seconds = SECONDS.get(rate ? unit.substring(4) : unit.replaceFirst("/op$", ""));
        if (seconds == null) {
            throw unitValue.error("its unit " + TextInput.quote(unit) + " is neither a rate nor a time");
        }
        int batch = batchSize(entry);
        DoubleUnaryOperator speed = score -> batch * speed(score, rate, seconds);
        List<DoubleSummaryStatistics> forks = forks(metric);
        double[] speeds = forks.stream()
                .mapToDouble(DoubleSummaryStatistics::getAverage)
                .map(speed)
                .toArray();
        double[] peaks = forks.stream()
                .mapToDouble(fork -> rate ? fork.getMax() : fork.getMin())
                .map(speed)
                .toArray();
        // An iteration may have finished no operation, which is no fault in the file.
        double slowest = forks.stream()
                .mapToDouble(fork -> rate ? fork.getMin() : fork.getMax())
                .map(score -> score == 0 ? 0 : speed.applyAsDouble(score))
                .min()
                .orElseThrow();
        Map<String, Double> secondary = new LinkedHashMap<>();
        entry.optional("secondaryMetrics", Map.of())
                .asObject("'secondaryMetrics'")
                .forEach((key, value) -> secondary.put(key.replace("·", ""), score(value)));
        int threads = entry.optional("threads", 1).plain() instanceof Number count ? count.intValue() : 1;
        String jvm = entry.optional("vmName", "").text() + " "
                + entry.optional("jdkVersion", "").text();
        JmhResult.Key key = new JmhResult.Key(name.text(), params, mode.text(), threads);
        return new JmhResult(key, speeds, peaks, slowest, batch, secondary, jvm.strip());
    }

    /** In every mode, JMH scores a whole batch of calls as one operation. */
    private static int batchSize(JsonValue entry) {
        JsonValue size = entry.optional("measurementBatchSize", 1);
        double calls = numberOrNaN(size);
        if (calls >= 1 && calls == (int) calls) {
            return (int) calls;
        }
        throw size.refusal("its 'measurementBatchSize' must be a positive whole number");
    }

    private static double speed(double score, boolean rate, double seconds) {
        if (!(score > 0 && Double.isFinite(score))) {
            throw new InvalidInputException("a fork's score is " + score + ", but must be positive");
        }
        return rate ? score / seconds : 1 / (score * seconds);
    }

    /** Each fork's iterations. Without raw data, the score counts as a single fork. */
    private static List<DoubleSummaryStatistics> forks(JsonValue metric) {
        String key = metric.optional("rawData") == null ? "rawDataHistogram" : "rawData";
        List<DoubleSummaryStatistics> forks = new ArrayList<>();
        for (JsonValue fork : metric.optional(key, List.of()).asList("the raw data")) {
            forks.add(fork.asList("a fork").stream()
                    .mapToDouble(JmhFile::iteration)
                    .summaryStatistics());
        }
        return forks.isEmpty() ? List.of(DoubleStream.of(score(metric)).summaryStatistics()) : forks;
    }

    /** In sample mode, an iteration is a histogram of [time, count] pairs. */
    private static double iteration(JsonValue value) {
        if (!value.isList()) {
            return numberOrNaN(value);
        }
        double sum = 0;
        double count = 0;
        for (JsonValue bucket : value.list()) {
            List<JsonValue> pair = bucket.asList("a histogram's bucket");
            double weight = pair.size() == 2 ? numberOrNaN(pair.get(1)) : Double.NaN;
            sum += pair.isEmpty() ? 0 : numberOrNaN(pair.getFirst()) * weight;
            count += weight;
        }
        return sum / count;
    }

    private static double score(JsonValue metric) {
        return numberOrNaN(metric.optional("score", Double.NaN));
    }

    /** JMH writes NaN as text. */
    private static double numberOrNaN(JsonValue value) {
        return value.isNumber() ? value.number() : Double.NaN;
    }
}
