package io.ketlane.internal.jobs;

import io.ketlane.gloa.Optimization;
import io.ketlane.internal.jobs.format.Json;
import java.util.Map;

/** The answer to an {@link OptimizeRequest}. */
public record OptimizeResult(Optimization optimization) {

    /** What one seed always gives, under the names that JSON keys and a study's columns share. */
    public Map<String, Object> fields() {
        return Json.object(
                "two_qubit_gates", optimization.twoQubitGates(),
                "two_qubit_gates_before", optimization.twoQubitGatesBefore(),
                "gates", optimization.gates(),
                "depth", optimization.circuit().depth(),
                "t_count", optimization.tCount(),
                "error_bound", optimization.errorBound(),
                "rounds", optimization.rounds());
    }

    /** The whole result, but for the circuit. */
    public Map<String, Object> json() {
        Map<String, Object> json = fields();
        json.put("seconds", optimization.seconds());
        return json;
    }
}
