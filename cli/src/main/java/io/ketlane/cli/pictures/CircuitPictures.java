package io.ketlane.cli.pictures;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.Counts;
import io.ketlane.gloa.Synthesis;
import io.ketlane.internal.report.BarChart;
import io.ketlane.internal.report.LineChart;
import io.ketlane.internal.report.Page;
import io.ketlane.internal.report.Scale;
import io.ketlane.internal.report.Series;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The pictures of run and synth. */
public final class CircuitPictures {
    private static final int MAX_BARS = 40;

    private CircuitPictures() {}

    public static Page ofRun(Path file, Circuit circuit, @Nullable Counts counts, Map<String, Double> likeliest) {
        Map<String, Double> bars = new TreeMap<>(likeliest);
        String caption = "The probabilities of the likeliest basis states.";
        if (counts != null) {
            counts.asMap().entrySet().stream()
                    .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
                    .limit(MAX_BARS)
                    .forEach(entry -> bars.put(entry.getKey(), (double) entry.getValue()));
            caption = counts.shots() + " shots"
                    + (counts.asMap().size() > MAX_BARS
                            ? "; the " + MAX_BARS + " commonest of "
                                    + counts.asMap().size() + " outcomes."
                            : ".");
        }
        Series heights = new Series(
                "",
                new double[0],
                bars.values().stream().mapToDouble(Double::doubleValue).toArray());
        Page page = new Page("Run of " + file.getFileName());
        if (circuit.hasFixedOperations()) {
            page.facts(
                    "Qubits",
                    circuit.qubits(),
                    "Operations",
                    circuit.operations().size(),
                    "Depth",
                    circuit.depth());
        } else {
            page.facts("Qubits", circuit.qubits());
        }
        page.section("Outcomes", caption)
                .add(new BarChart(
                        "bits, with bit 0 last",
                        counts == null ? "probability" : "count",
                        List.copyOf(bars.keySet()),
                        List.of(heights)));
        return circuit.hasFixedOperations() ? page.section("The circuit", "").circuit(circuit) : page;
    }

    public static Page ofSynthesis(Path target, Synthesis result) {
        Page page = new Page("Synthesis of " + target.getFileName())
                .facts(
                        "Two-qubit gates",
                        result.twoQubitGates(),
                        "T gates",
                        result.tCount(),
                        "All gates",
                        result.gates(),
                        "Depth",
                        result.circuit().depth(),
                        "Fidelity",
                        Scale.label(result.fidelity(), 13),
                        "Seconds",
                        Scale.label(result.seconds(), 3))
                .section(
                        "Convergence",
                        "Each circuit that was the best when it was found. Infidelities below 1e-16 are drawn there.")
                .add(new LineChart("seconds", "infidelity")
                        .logarithmic(false, true)
                        .add(series("", result.history(), step -> Math.max(1e-16, 1 - step.fidelity()))));
        LineChart size = new LineChart("seconds", "gates")
                .add(series("two-qubit gates", result.history(), Synthesis::twoQubitGates));
        if (result.tCount() > 0) {
            size.add(series("T gates", result.history(), Synthesis::tCount));
        }
        return page.section("Two-qubit gates", "They grow until the target is reached, and then shrink.")
                .add(size)
                .section("The circuit", "")
                .circuit(result.circuit());
    }

    private static Series series(String name, List<Synthesis> steps, ToDoubleFunction<Synthesis> value) {
        return new Series(
                name,
                steps.stream().mapToDouble(Synthesis::seconds).toArray(),
                steps.stream().mapToDouble(value).toArray());
    }
}
