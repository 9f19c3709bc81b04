package io.ketlane.cli;

import io.ketlane.engine.Circuit;
import io.ketlane.internal.jobs.format.Json;
import io.ketlane.internal.jobs.options.RunOutcome;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A run's results, for a program. */
final class RunJson {
    private RunJson() {}

    /** The first observable's keys stand at the top, however many there are. */
    static Map<String, Object> of(Circuit circuit, RunOutcome outcome, List<String> names, String plan) {
        Map<String, Object> json = Json.object("qubits", circuit.qubits());
        if (outcome.counts != null) {
            json.put("counts", outcome.counts.asMap());
        }
        if (!outcome.observed.isEmpty()) {
            json.putAll(of(outcome.observed.getFirst()));
        }
        if (outcome.observed.size() > 1) {
            List<Map<String, Object>> all = new ArrayList<>();
            for (int i = 0; i < names.size(); i++) {
                all.add(Json.object("observable", names.get(i)));
                all.getLast().putAll(of(outcome.observed.get(i)));
            }
            json.put("observables", all);
        }
        if (outcome.probabilities != null) {
            json.put("probabilities", outcome.probabilities);
        }
        if (!outcome.amplitudes.isEmpty()) {
            json.put("amplitudes", outcome.amplitudes);
        }
        if (!plan.isEmpty()) {
            json.put("plan", plan.lines().toList());
        }
        return json;
    }

    private static Map<String, Object> of(RunOutcome.Observed observed) {
        Map<String, Object> json = Json.object(
                "expectation", observed.expectation.mean(), "std_error", observed.expectation.standardError());
        if (observed.variance != null) {
            json.put("variance", observed.variance);
        }
        if (!observed.derivatives.isEmpty()) {
            json.put("gradient", observed.derivatives);
        }
        return json;
    }
}
