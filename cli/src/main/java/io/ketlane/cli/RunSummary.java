package io.ketlane.cli;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.StateVector;
import io.ketlane.engine.UsedQubits;
import io.ketlane.internal.jobs.options.RunOptions;
import io.ketlane.internal.jobs.options.RunOutcome;
import io.ketlane.internal.report.Figures;
import io.ketlane.internal.report.TextTable;
import io.ketlane.internal.support.TextInput;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** A run's results, for a person. */
final class RunSummary {
    private static final int SHOWN = 16;
    private static final int MAX_COUNTS = 64;
    private static final int SLICE = 1 << 12;

    private record Outcome(long index, double probability) {}

    private RunSummary() {}

    /** The likeliest basis states, by their bits. */
    static Map<String, Double> likeliest(StateVector state, UsedQubits used) {
        PriorityQueue<Outcome> kept = new PriorityQueue<>(Comparator.comparingDouble(Outcome::probability));
        int count = (int) Math.min(SLICE, 1L << state.qubits());
        double least = 1e-13;
        for (long first = 0; first < 1L << state.qubits(); first += count) {
            double[] parts = state.amplitudes(first, count);
            for (int i = 0; i < count; i++) {
                double probability = parts[2 * i] * parts[2 * i] + parts[2 * i + 1] * parts[2 * i + 1];
                if (probability > least) {
                    kept.add(new Outcome(first + i, probability));
                    least = kept.size() > SHOWN ? kept.remove().probability : least;
                }
            }
        }
        Map<String, Double> byBits = new TreeMap<>();
        kept.forEach(outcome -> byBits.put(used.bits(outcome.index), outcome.probability));
        return byBits;
    }

    static String text(
            Circuit circuit,
            RunOptions options,
            RunOutcome outcome,
            Map<String, Double> likeliest,
            List<Double> seconds) {
        double best = seconds.stream().min(Double::compare).orElseThrow();
        StringBuilder text = new StringBuilder(Figures.format(
                "%d qubits, %s, %s s%s\n",
                circuit.qubits(),
                circuit.hasFixedOperations()
                        ? circuit.operations().size() + " operations"
                        : "steered by classical code",
                Figures.number(best, 3),
                seconds.size() > 1 ? " at best of " + seconds.size() : ""));
        List<String> names = options.observableNames();
        for (int i = 0; i < names.size(); i++) {
            text.append(names.size() > 1 ? "observable " + (i + 1) + ", " + TextInput.quote(names.get(i)) + "\n" : "");
            describe(outcome.observed.get(i), text);
        }
        if (outcome.probabilities != null && options.probabilities != null) {
            describe(outcome.probabilities, options.probabilities, text);
        }
        outcome.amplitudes.forEach(
                (index, z) -> text.append("amplitude " + index + ": " + SolveCommand.text(z, 12) + "\n"));
        if (!likeliest.isEmpty()) {
            TextTable table = new TextTable("likeliest", "probability");
            likeliest.forEach((bits, probability) -> table.add(bits, Figures.number(probability, 6)));
            text.append(table);
        }
        if (outcome.counts != null) {
            TextTable table = new TextTable("bits", "count");
            Map<String, Long> counts = outcome.counts.asMap();
            counts.entrySet().stream()
                    .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
                    .limit(MAX_COUNTS)
                    .sorted(Map.Entry.comparingByKey())
                    .forEach(entry -> table.add(entry.getKey(), entry.getValue().toString()));
            text.append(table)
                    .append(
                            counts.size() > MAX_COUNTS
                                    ? "and " + (counts.size() - MAX_COUNTS) + " rarer outcomes, which --json lists\n"
                                    : "");
        }
        return text.toString();
    }

    private static void describe(RunOutcome.Observed observed, StringBuilder text) {
        double error = observed.expectation.standardError();
        text.append("expectation: ").append(Figures.number(observed.expectation.mean(), 12));
        text.append(error > 0 ? " with standard error " + Figures.number(error, 2) + "\n" : "\n");
        if (observed.variance != null) {
            text.append("variance: ")
                    .append(Figures.number(observed.variance, 12))
                    .append('\n');
        }
        observed.derivatives.forEach(
                (name, slope) -> text.append("d_" + name + ": " + Figures.number(slope, 12) + "\n"));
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
