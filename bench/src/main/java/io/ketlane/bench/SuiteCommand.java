package io.ketlane.bench;

import io.ketlane.engine.InvalidInputException;
import io.ketlane.internal.files.JsonValue;
import io.ketlane.internal.jobs.command.Output;
import io.ketlane.internal.jobs.format.Json;
import io.ketlane.internal.support.AtomicFile;
import io.ketlane.internal.support.FileErrors;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.results.format.ResultFormatFactory;
import org.openjdk.jmh.results.format.ResultFormatType;
import org.openjdk.jmh.runner.BenchmarkList;
import org.openjdk.jmh.runner.BenchmarkListEntry;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormat;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "run",
        description = "Run the JMH suites, and record the results.",
        sortOptions = false,
        footer = {"", "Example:", "  ketlane bench run --filter Fidelity"})
final class SuiteCommand implements Runnable {
    private static final OutputFormat SILENT = OutputFormatFactory.createFormatInstance(
            new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8), VerboseMode.SILENT);

    @Option(
            names = "--profile",
            paramLabel = "quick|full|smoke",
            description = "About 8 minutes, over two hours, or one untimed call of each (default: quick).")
    private Profile profile = Profile.QUICK;

    @Option(names = "--filter", paramLabel = "REGEX", description = "Run only the benchmarks whose names match.")
    private String filter = ".";

    @Option(names = "--forks", paramLabel = "N", description = "Forks of each benchmark (default: the profile's).")
    private @Nullable Integer forks;

    @Option(names = "--out", paramLabel = "DIR", description = "Where the results go (default: jmh-results).")
    private Path folder = Path.of("jmh-results");

    @Mixin
    private Output output;

    @Override
    public void run() {
        Pattern wanted = Profile.compile(filter);
        if (forks != null && forks < 1) {
            throw new InvalidInputException("--forks must be positive");
        } else if (profile.slices.stream()
                .allMatch(slice -> benchmarks(slice, wanted).isEmpty())) {
            throw new InvalidInputException("no benchmark matches '" + filter + "'");
        }
        try {
            Files.createDirectories(folder);
        } catch (IOException e) {
            throw new InvalidInputException("cannot make the folder " + folder + ": " + FileErrors.reason(e), e);
        }
        RunRecord record = RunRecord.now(profile.name().toLowerCase(Locale.ROOT));
        List<RunResult> results = new ArrayList<>();
        for (String slice : profile.slices) {
            for (String benchmark : benchmarks(slice, wanted)) {
                output.note("running " + benchmark.replace("io.ketlane.bench.suite.", "")
                        + slice.replaceFirst("^\\S+", ""));
                results.addAll(measure(benchmark, slice));
            }
        }
        List<Object> json = withoutLocalPaths(JsonValue.parse(format(results), "JMH's output"));
        Path file = folder.resolve(record.time().toString().replace(":", "") + "-"
                + record.shortCommit().replace("+", "") + ".json");
        record.writeBeside(file);
        AtomicFile.write(file, Json.writeIndented(json), InvalidInputException::new);
        Rates rates = new Rates(JmhFile.of(json, file.toString()).values());
        if (output.json) {
            output.printJson(Json.object("file", file.toString(), "results", rates.json()));
        } else {
            output.print(rates.table() + "\nWrote " + file + "\n");
        }
    }

    private static List<String> benchmarks(String slice, Pattern wanted) {
        return BenchmarkList.defaultList()
                .find(SILENT, List.of("\\.suite\\." + slice.split(" ", 2)[0]), List.of())
                .stream()
                .map(BenchmarkListEntry::getUsername)
                .filter(name -> wanted.matcher(name).find())
                .toList();
    }

    private Collection<RunResult> measure(String benchmark, String slice) {
        ChainedOptionsBuilder options = new OptionsBuilder()
                .include("^" + Pattern.quote(benchmark) + "$")
                .forks(forks == null ? profile.forks : forks)
                .warmupIterations(profile.warmups)
                .warmupTime(TimeValue.milliseconds(profile.millis))
                .measurementIterations(profile.iterations)
                .measurementTime(TimeValue.milliseconds(profile.millis))
                .addProfiler(GCProfiler.class)
                // Given outright, so that a fork inherits neither the launcher's flags nor its paths.
                .jvmArgs(Commands.JVM_FLAGS.toArray(String[]::new))
                .shouldFailOnError(true);
        List<String> words = Commands.words(slice);
        words.subList(1, words.size())
                .forEach(word -> options.param(
                        word.substring(0, word.indexOf('=')),
                        word.substring(word.indexOf('=') + 1).split(",", -1)));
        try {
            return new Runner(options.build(), SILENT).run();
        } catch (RunnerException e) {
            Throwable cause = e.getCause() != null && e.getCause().getSuppressed().length > 0
                    ? e.getCause().getSuppressed()[0]
                    : e;
            throw new InvalidInputException(benchmark + " failed: " + cause.getMessage(), e);
        }
    }

    private static String format(List<RunResult> results) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        ResultFormatFactory.getInstance(ResultFormatType.JSON, new PrintStream(bytes, true, StandardCharsets.UTF_8))
                .writeOut(results);
        return bytes.toString(StandardCharsets.UTF_8);
    }

    /** JMH's entries, without the paths of this machine that it records for the JVM and among its arguments. */
    static List<Object> withoutLocalPaths(JsonValue results) {
        List<Object> entries = new ArrayList<>();
        for (JsonValue entry : results.asList("JMH's output")) {
            Map<String, Object> fields = entry.plainMembers();
            fields.put("jvm", "java");
            fields.replace(
                    "jvmArgs",
                    entry.optional("jvmArgs", List.of()).list().stream()
                            .map(JsonValue::text)
                            .filter(argument -> !argument.matches(".*[/\\\\].*"))
                            .toList());
            entries.add(fields);
        }
        return entries;
    }
}
