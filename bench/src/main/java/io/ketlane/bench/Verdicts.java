package io.ketlane.bench;

import io.ketlane.bench.Comparison.Result;
import io.ketlane.bench.Comparison.Verdict;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.internal.jobs.command.Output;
import io.ketlane.internal.jobs.format.Json;
import io.ketlane.internal.report.Figures;
import io.ketlane.internal.report.TextTable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What compare and ab share: the rule for a verdict, and the three ways of printing verdicts. */
final class Verdicts {
    enum Format {
        TEXT,
        MARKDOWN,
        JSON
    }

    @Option(names = "--min-effect", paramLabel = "SHARE", description = "The least change that counts (default: 0.05).")
    private double minEffect = 0.05;

    @Option(
            names = "--alpha",
            paramLabel = "P",
            description = "The chance of any false alarm, over all benchmarks (default: 0.05).")
    private double alpha = 0.05;

    @Option(
            names = "--format",
            paramLabel = "text|markdown|json",
            description = "The form of the output (default: text).")
    private Format format = Format.TEXT;

    @Option(
            names = "--fail-on-inconclusive",
            description = "Also exit with 1 if any benchmark has too few forks for a verdict.")
    private boolean failOnInconclusive;

    @Mixin
    Output output;

    Comparison.Rule rule() {
        if (!(alpha > 0 && alpha < 1 && minEffect >= 0 && minEffect < 1)) {
            throw new InvalidInputException("--alpha and --min-effect are shares between 0 and 1, such as 0.05");
        }
        return new Comparison.Rule(alpha, minEffect);
    }

    /** Gives the exit code. */
    int print(Comparison comparison) {
        if (output.json || format == Format.JSON) {
            output.printJson(Json.object(
                    "results",
                    comparison.results().stream().map(Verdicts::json).toList(),
                    "regressions",
                    comparison.count(Verdict.SLOWER),
                    "warnings",
                    comparison.warnings()));
        } else {
            TextTable table = new TextTable("benchmark", "new/old speed", "95% interval", "forks", "verdict");
            for (Result result : comparison.results()) {
                String interval = !Double.isFinite(result.high())
                        ? ""
                        : Figures.format("%.3f to %.3f", result.low(), result.high());
                table.add(
                        result.old().key().label(),
                        Figures.format("%.3f", result.ratio()),
                        interval,
                        result.old().speeds().length + "/" + result.now().speeds().length,
                        result.verdict().label());
            }
            String summary = Arrays.stream(Verdict.values())
                    .map(verdict -> comparison.count(verdict) + " " + verdict.label())
                    .collect(Collectors.joining(", "));
            boolean markdown = format == Format.MARKDOWN;
            output.print((markdown ? markdown(table.rows()) : table) + "\n" + summary + "\n");
            if (comparison.count(Verdict.INCONCLUSIVE) > 0) {
                output.print("A verdict takes at least " + Comparison.MIN_FORKS + " forks on each side, or a change of "
                        + Comparison.BEYOND_SCATTER + " times or more. For ab, a longer --time-limit adds forks.\n");
            }
            comparison
                    .warnings()
                    .forEach(warning -> output.print(
                            markdown
                                    ? "\n- " + inert(warning) + "\n"
                                    : "warning: " + warning.replaceAll("\\p{Cc}", " ") + "\n"));
        }
        long failures =
                comparison.count(Verdict.SLOWER) + (failOnInconclusive ? comparison.count(Verdict.INCONCLUSIVE) : 0);
        return failures > 0 ? 1 : 0;
    }

    private static Map<String, Object> json(Result result) {
        JmhResult.Key key = result.old().key();
        return Json.object(
                "benchmark",
                key.benchmark(),
                "params",
                key.params(),
                "mode",
                key.mode(),
                "threads",
                key.threads(),
                "ratio",
                result.ratio(),
                "ratio_low",
                result.low(),
                "ratio_high",
                result.high(),
                "p",
                result.p(),
                "verdict",
                result.verdict().label(),
                "new_allocation",
                result.allocatesMore());
    }

    private static String markdown(List<List<String>> rows) {
        List<String> lines = rows.stream()
                .map(row -> row.stream().map(Verdicts::inert).collect(Collectors.joining(" | ", "| ", " |\n")))
                .toList();
        return lines.getFirst() + "|---|--:|--:|--:|---|\n" + String.join("", lines.subList(1, lines.size()));
    }

    private static String inert(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replaceAll("[\\\\|`*_\\[\\]~]", "\\\\$0")
                .replaceAll("\\p{Cc}", " ");
    }
}
