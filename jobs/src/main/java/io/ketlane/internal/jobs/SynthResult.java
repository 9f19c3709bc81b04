package io.ketlane.internal.jobs;

import io.ketlane.gloa.Synthesis;
import io.ketlane.internal.jobs.format.Json;
import java.util.Map;
import java.util.Optional;

/** The answer to a {@link SynthRequest}. */
public record SynthResult(SynthRequest request, Synthesis synthesis) {

    /** What one seed always gives, under the names that JSON keys and a study's columns share. */
    public Map<String, Object> fields() {
        return Json.object(
                "fidelity", synthesis.fidelity(),
                "gates", synthesis.gates(),
                "two_qubit_gates", synthesis.twoQubitGates(),
                "t_count", synthesis.tCount(),
                "depth", synthesis.circuit().depth(),
                "evaluations", synthesis.evaluations(),
                "reached_goal", synthesis.reachedGoal(),
                "distance", synthesis.distance());
    }

    /** The whole result, but for the circuit. */
    public Map<String, Object> json() {
        Map<String, Object> json = fields();
        json.put("seconds", synthesis.seconds());
        json.put("seconds_to_best", secondsToBest());
        return json;
    }

    /** When the search found its circuit. It may have gone on looking for a better one. */
    public double secondsToBest() {
        return synthesis.history().getLast().seconds();
    }

    /** If the goal was missed, which one. */
    public Optional<String> miss() {
        return synthesis.reachedGoal()
                ? Optional.empty()
                : Optional.of(goal() + " was not reached; this is the closest circuit found");
    }

    private String goal() {
        if (request.epsilon() == null) {
            return "the fidelity";
        }
        return request.fidelity() == null ? "epsilon" : "the fidelity or epsilon";
    }
}
