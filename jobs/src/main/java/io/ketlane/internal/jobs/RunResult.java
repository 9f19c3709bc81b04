package io.ketlane.internal.jobs;

import io.ketlane.engine.Estimate;
import io.ketlane.engine.ExperimentResult;
import io.ketlane.engine.Gradient;
import io.ketlane.internal.jobs.format.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The answer to a {@link RunRequest}.
 *
 * @param readings those of the last repeat
 * @param timings one for each repeat
 * @param plan the description of the plan, or empty text if none was asked for
 */
public record RunResult(RunRequest request, ExperimentResult readings, List<Timing> timings, String plan) {

    /** A run's {@link ExperimentResult#seconds} and {@link ExperimentResult#readoutSeconds}. */
    public record Timing(double seconds, double readoutSeconds) {
        static Timing of(ExperimentResult run) {
            return new Timing(run.seconds(), run.readoutSeconds());
        }
    }

    /**
     * What was found of one observable.
     *
     * @param variance null unless it was asked for
     * @param derivatives by parameter, and empty unless they were asked for
     */
    public record Observed(
            String name, Estimate expectation, @Nullable Double variance, Map<String, Double> derivatives) {}

    public RunResult {
        timings = List.copyOf(timings);
    }

    /** An entry for each of the request's observables. */
    public List<Observed> observed() {
        List<Gradient> gradients = request.gradient() ? readings.gradients() : List.of();
        List<Observed> all = new ArrayList<>();
        for (int i = 0; i < request.observables().size(); i++) {
            all.add(new Observed(
                    request.observables().get(i).name(),
                    readings.expectations().get(i),
                    request.variance() ? readings.variances().get(i) : null,
                    request.gradient() ? gradients.get(i).derivatives() : Map.of()));
        }
        return all;
    }

    /** The whole result. The first observable's keys stand at the top, however many there are. */
    public Map<String, Object> json() {
        Map<String, Object> json = Json.object("qubits", request.circuit().qubits());
        readings.counts().ifPresent(counts -> json.put("counts", counts.asMap()));
        List<Observed> observed = observed();
        if (!observed.isEmpty()) {
            putFields(observed.getFirst(), json);
        }
        if (observed.size() > 1) {
            List<Map<String, Object>> all = new ArrayList<>();
            for (Observed each : observed) {
                all.add(Json.object("observable", each.name));
                putFields(each, all.getLast());
            }
            json.put("observables", all);
        }
        readings.probabilities().ifPresent(probabilities -> json.put("probabilities", probabilities));
        if (!readings.amplitudes().isEmpty()) {
            json.put("amplitudes", readings.amplitudes());
        }
        if (!plan.isEmpty()) {
            json.put("plan", plan.lines().toList());
        }
        json.put("seconds", timings.stream().map(Timing::seconds).toList());
        json.put("readout_seconds", timings.stream().map(Timing::readoutSeconds).toList());
        return json;
    }

    private static void putFields(Observed observed, Map<String, Object> json) {
        json.put("expectation", observed.expectation.mean());
        json.put("std_error", observed.expectation.standardError());
        if (observed.variance != null) {
            json.put("variance", observed.variance);
        }
        if (!observed.derivatives.isEmpty()) {
            json.put("gradient", observed.derivatives);
        }
    }
}
