package io.ketlane.internal.jobs;

import io.ketlane.gloa.Synthesis;
import io.ketlane.hhl.HhlReport;
import io.ketlane.internal.jobs.format.Json;
import java.util.Locale;
import java.util.Map;

/** Results under the names that JSON keys and CSV columns share. */
public final class Fields {
    private Fields() {}

    public static Map<String, Object> of(HhlReport report) {
        return Json.object(
                "qubits", report.qubits(),
                "clock_qubits", report.clockQubits().size(),
                "condition_number", report.conditionNumber(),
                "success_probability", report.successProbability(),
                "rounds", report.rounds(),
                "first_round_error", report.firstRoundError(),
                "converged", report.converged(),
                "evolution", report.evolution().name().toLowerCase(Locale.ROOT));
    }

    public static Map<String, Object> of(Synthesis result) {
        return Json.object(
                "fidelity", result.fidelity(),
                "gates", result.gates(),
                "two_qubit_gates", result.twoQubitGates(),
                "t_count", result.tCount(),
                "depth", result.circuit().depth(),
                "evaluations", result.evaluations(),
                "reached_goal", result.reachedGoal());
    }
}
