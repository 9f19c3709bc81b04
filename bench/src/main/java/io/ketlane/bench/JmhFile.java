package io.ketlane.bench;

import io.ketlane.engine.InvalidInputException;
import io.ketlane.internal.jobs.format.Json;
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
import org.jspecify.annotations.Nullable;

/** Reads JMH's JSON, from any project. It works from the raw data, so a score error of NaN does not matter. */
final class JmhFile {
    private static final Set<String> MODES = Set.of("thrpt", "avgt", "sample", "ss");
    private static final Map<String, Double> SECONDS = Map.of(
            "ns", 1e-9, "us", 1e-6, "µs", 1e-6, "μs", 1e-6, "ms", 1e-3, "s", 1.0, "min", 60.0, "hr", 3600.0, "day",
            86400.0);

    private JmhFile() {}

    static Map<Measurement.Key, Measurement> read(Path file) {
        return of(Json.read(file), TextInput.nameOf(file));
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

    /** A benchmark that appears more than once gets the forks of all its entries. */
    static Map<Measurement.Key, Measurement> of(Object json, String source) {
        if (!(json instanceof List<?> entries) || entries.isEmpty()) {
            throw new InvalidInputException(
                    source + ": not JMH results, which are a JSON array of at least one benchmark (JMH's -rf json)");
        }
        Map<Measurement.Key, Measurement> all = new LinkedHashMap<>();
        for (int i = 0; i < entries.size(); i++) {
            try {
                Measurement next = measurement(Json.asObject(entries.get(i), "it"));
                all.merge(next.key(), next, Measurement::plus);
            } catch (InvalidInputException e) {
                throw e.at(source + ": entry " + (i + 1) + " is not a JMH result");
            }
        }
        return all;
    }

    private static Measurement measurement(Map<String, Object> entry) {
        if (!(entry.get("benchmark") instanceof String name
                && entry.get("mode") instanceof String mode
                && MODES.contains(mode))) {
            throw new InvalidInputException("it needs a 'benchmark', and a 'mode' of thrpt, avgt, sample or ss");
        }
        TreeMap<String, String> params = new TreeMap<>();
        Json.asObject(entry.getOrDefault("params", Map.of()), "'params'")
                .forEach((key, value) -> params.put(key, value.toString()));
        Map<String, Object> metric = Json.asObject(entry.get("primaryMetric"), "'primaryMetric'");
        String unit = String.valueOf(metric.get("scoreUnit"));
        boolean rate = unit.startsWith("ops/");
        Double seconds = SECONDS.get(rate ? unit.substring(4) : unit.replaceFirst("/op$", ""));
        if (seconds == null) {
            throw new InvalidInputException("its unit " + TextInput.quote(unit) + " is neither a rate nor a time");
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
        Json.asObject(entry.getOrDefault("secondaryMetrics", Map.of()), "'secondaryMetrics'")
                .forEach((key, value) -> secondary.put(
                        key.replace("·", ""), number(Json.asObject(value, key).get("score"))));
        int threads = entry.get("threads") instanceof Number count ? count.intValue() : 1;
        String jvm = (entry.getOrDefault("vmName", "") + " " + entry.getOrDefault("jdkVersion", "")).strip();
        return new Measurement(
                new Measurement.Key(name, params, mode, threads), speeds, peaks, slowest, batch, secondary, jvm);
    }

    /** In every mode, JMH scores a whole batch of calls as one operation. */
    private static int batchSize(Map<String, Object> entry) {
        Object size = entry.getOrDefault("measurementBatchSize", 1);
        if (size instanceof Number calls && calls.intValue() >= 1 && calls.intValue() == calls.doubleValue()) {
            return calls.intValue();
        }
        throw new InvalidInputException("its 'measurementBatchSize' must be a positive whole number");
    }

    private static double speed(double score, boolean rate, double seconds) {
        if (!(score > 0 && Double.isFinite(score))) {
            throw new InvalidInputException("a fork's score is " + score + ", but must be positive");
        }
        return rate ? score / seconds : 1 / (score * seconds);
    }

    /** Each fork's iterations. Without raw data, the score counts as a single fork. */
    private static List<DoubleSummaryStatistics> forks(Map<String, Object> metric) {
        List<DoubleSummaryStatistics> forks = new ArrayList<>();
        for (Object fork : Json.asList(
                metric.getOrDefault("rawData", metric.getOrDefault("rawDataHistogram", List.of())), "the raw data")) {
            forks.add(Json.asList(fork, "a fork").stream()
                    .mapToDouble(JmhFile::iteration)
                    .summaryStatistics());
        }
        return forks.isEmpty()
                ? List.of(DoubleStream.of(number(metric.get("score"))).summaryStatistics())
                : forks;
    }

    /** In sample mode, an iteration is a histogram of [time, count] pairs. */
    private static double iteration(Object value) {
        if (!(value instanceof List<?> histogram)) {
            return number(value);
        }
        double sum = 0;
        double count = 0;
        for (Object bucket : histogram) {
            List<Object> pair = Json.asList(bucket, "a histogram's bucket");
            double weight = pair.size() == 2 ? number(pair.get(1)) : Double.NaN;
            sum += pair.isEmpty() ? 0 : number(pair.getFirst()) * weight;
            count += weight;
        }
        return sum / count;
    }

    private static double number(@Nullable Object value) {
        return value instanceof Number number ? number.doubleValue() : Double.NaN;
    }
}
