package io.ketlane.cli;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.ExperimentResult;
import io.ketlane.internal.jobs.RunResult;
import io.ketlane.internal.report.Figures;
import io.ketlane.internal.report.TextTable;
import io.ketlane.internal.support.TextInput;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.stream.Collectors;

/** A run's results, for a person. */
final class RunSummary {
    /** The most rows of a table of counts or probabilities. */
    private static final int MAX_COUNTS = 64;

    private record Outcome(long index, double probability) {}

    private RunSummary() {}

    static String text(RunResult result) {
        StringBuilder text = new StringBuilder(heading(result));
        List<RunResult.Observed> observed = result.observed();
        for (int i = 0; i < observed.size(); i++) {
            if (observed.size() > 1) {
                text.append("observable " + (i + 1) + ", "
                        + TextInput.quote(observed.get(i).name()) + "\n");
            }
            describe(observed.get(i), text);
        }
        ExperimentResult readings = result.readings();
        List<Integer> qubits = result.request().probabilities();
        if (qubits != null) {
            describe(readings.probabilities().orElseThrow(), qubits, text);
        }
        readings.amplitudes()
                .forEach((index, z) -> text.append("amplitude " + index + ": " + SolveCommand.text(z, 12) + "\n"));
        if (!readings.likeliest().isEmpty()) {
            TextTable table = new TextTable("likeliest", "probability");
            readings.likeliest().forEach((bits, probability) -> table.add(bits, Figures.number(probability, 6)));
            text.append(table);
        }
        readings.counts().ifPresent(counts -> describe(counts.asMap(), text));
        return text.toString();
    }

    private static String heading(RunResult result) {
        Circuit circuit = result.request().circuit();
        List<RunResult.Timing> timings = result.timings();
        double best = Double.POSITIVE_INFINITY;
        for (RunResult.Timing timing : timings) {
            best = Math.min(best, timing.seconds());
        }
        return Figures.format(
                "%d qubits, %s, %s s%s\n",
                circuit.qubits(),
                circuit.hasFixedOperations()
                        ? circuit.operations().size() + " operations"
                        : "steered by classical code",
                Figures.number(best, 3),
                timings.size() > 1 ? " at best of " + timings.size() : "");
    }

    private static void describe(Map<String, Long> counts, StringBuilder text) {
        TextTable table = new TextTable("bits", "count");
        // Map.Entry's own comparators would slow the start, since the class archive cannot hold them.
        counts.entrySet().stream()
                .sorted((a, b) -> b.getValue().compareTo(a.getValue()))
                .limit(MAX_COUNTS)
                .sorted((a, b) -> a.getKey().compareTo(b.getKey()))
                .forEach(entry -> table.add(entry.getKey(), entry.getValue().toString()));
        text.append(table);
        if (counts.size() > MAX_COUNTS) {
            text.append("and " + (counts.size() - MAX_COUNTS) + " rarer outcomes, which --json lists\n");
        }
    }

    private static void describe(RunResult.Observed observed, StringBuilder text) {
        double error = observed.expectation().standardError();
        text.append("expectation: ")
                .append(Figures.number(observed.expectation().mean(), 12));
        text.append(error > 0 ? " with standard error " + Figures.number(error, 2) + "\n" : "\n");
        if (observed.variance() != null) {
            text.append("variance: " + Figures.number(observed.variance(), 12) + "\n");
        }
        observed.derivatives()
                .forEach((name, slope) -> text.append("d_" + name + ": " + Figures.number(slope, 12) + "\n"));
    }

    /** The heading names the qubits in the order of the bits beneath it. */
    private static void describe(double[] probabilities, List<Integer> qubits, StringBuilder text) {
        TextTable table = new TextTable(
                qubits.reversed().stream().map(qubit -> "q" + qubit).collect(Collectors.joining(" ")), "probability");
        PriorityQueue<Outcome> kept = new PriorityQueue<>(Comparator.comparingDouble(Outcome::probability));
        for (int value = 0; value < probabilities.length; value++) {
            if (kept.size() < MAX_COUNTS || probabilities[value] > kept.element().probability) {
                kept.add(new Outcome(value, probabilities[value]));
            }
            if (kept.size() > MAX_COUNTS) {
                kept.remove();
            }
        }
        kept.stream()
                .sorted(Comparator.comparingLong(Outcome::index))
                .forEach(outcome -> table.add(
                        Long.toBinaryString(probabilities.length | outcome.index)
                                .substring(1),
                        Figures.number(outcome.probability, 6)));
        text.append(table);
        if (probabilities.length > MAX_COUNTS) {
            text.append("and " + (probabilities.length - MAX_COUNTS) + " values no likelier, which --json lists\n");
        }
    }
}
