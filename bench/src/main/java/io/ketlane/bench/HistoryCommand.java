package io.ketlane.bench;

import io.ketlane.engine.InvalidInputException;
import io.ketlane.internal.jobs.command.Output;
import io.ketlane.internal.jobs.format.Json;
import io.ketlane.internal.report.Figures;
import io.ketlane.internal.report.LineChart;
import io.ketlane.internal.report.Page;
import io.ketlane.internal.report.Series;
import io.ketlane.internal.support.AtomicFile;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "history",
        description = "Draw each benchmark's trend on one HTML page.",
        sortOptions = false,
        footer = {"", "Example:", "  ketlane bench history jmh-results --out history.html"})
final class HistoryCommand implements Runnable {
    @Parameters(
            arity = "0..1",
            paramLabel = "DIR",
            description = "The folder of JMH JSON files (default: jmh-results).")
    private Path folder = Path.of("jmh-results");

    @Option(names = "--out", paramLabel = "OUT.html", description = "The page (default: history.html).")
    private Path out = Path.of("history.html");

    @Mixin
    private Output output;

    private record Run(String machine, Instant time, String label, Map<JmhResult.Key, JmhResult> results) {}

    @Override
    public void run() {
        AtomicFile.checkWritable(out, InvalidInputException::new);
        List<Run> runs = JmhFile.list(folder).stream()
                .map(HistoryCommand::read)
                .sorted(Comparator.comparing(Run::time))
                .toList();
        Map<String, List<Run>> machines =
                runs.stream().collect(Collectors.groupingBy(Run::machine, LinkedHashMap::new, Collectors.toList()));
        Page page = new Page("Benchmark history")
                .facts("Runs", runs.size(), "Machines", machines.size())
                .paragraph(
                        "Higher is faster. Bands are 95% intervals over forks, and dashed lines are lasting changes of at least 5%.");
        int[] changes = {0};
        machines.forEach((machine, own) -> {
            page.part(machine);
            own.stream()
                    .flatMap(run -> run.results.keySet().stream())
                    .distinct()
                    .forEach(key -> changes[0] += addTrend(page, key, own));
        });
        page.write(out);
        if (output.json) {
            output.printJson(Json.object(
                    "file",
                    out.toString(),
                    "runs",
                    runs.size(),
                    "machines",
                    machines.size(),
                    "change_points",
                    changes[0]));
        } else {
            output.printf(
                    "Wrote %s: %d runs on %d machines, with %d change points\n",
                    out, runs.size(), machines.size(), changes[0]);
        }
    }

    /** Files with no record beside them, as from another project, go in the order of their names. */
    private static Run read(Path file) {
        Optional<RunRecord> record = RunRecord.beside(file);
        return new Run(
                record.map(RunRecord::machine).orElse("Machine not recorded"),
                record.map(RunRecord::time).orElse(Instant.EPOCH),
                record.map(known -> known.time().toString().substring(0, 10) + " " + known.shortCommit())
                        .orElse(String.valueOf(file.getFileName()).replace(".json", "")),
                JmhFile.read(file));
    }

    /** Gives the number of change points. */
    private static int addTrend(Page page, JmhResult.Key key, List<Run> all) {
        List<Run> runs =
                all.stream().filter(run -> run.results.containsKey(key)).toList();
        List<Difference> speeds = runs.stream()
                .map(run -> Difference.of(
                        Objects.requireNonNull(run.results.get(key)).speeds()))
                .toList();
        double[] means = speeds.stream().mapToDouble(Difference::value).toArray();
        double[] margins = speeds.stream()
                .mapToDouble(speed -> Math.min(speed.margin(), speed.value()))
                .toArray();
        LineChart chart = new LineChart("", "operations a second")
                .categories(runs.stream().map(Run::label).toList())
                .add(new Series(
                        "", IntStream.range(0, runs.size()).asDoubleStream().toArray(), means, margins));
        List<ChangePoints.Step> steps =
                ChangePoints.of(Arrays.stream(means).map(Math::log).toArray());
        List<String> notes = steps.stream()
                .map(step -> Figures.format("%+.0f%% at %s.", 100 * (step.ratio() - 1), runs.get(step.index()).label))
                .toList();
        IntStream.range(0, steps.size()).forEach(i -> chart.mark(steps.get(i).index() - 0.5, notes.get(i)));
        page.section(key.label(), String.join(" ", notes)).add(chart);
        return steps.size();
    }
}
