package io.ketlane.internal.jobs;

import io.ketlane.gloa.Synthesis;
import io.ketlane.hhl.HhlReport;
import io.ketlane.hhl.Solution;
import io.ketlane.internal.jobs.format.Json;
import java.util.Locale;
import java.util.Map;

/** Results under the names that JSON keys and CSV columns share. */
public final class Fields {
    private Fields() {}

    public static Map<String, Object> of(HhlReport report) {
        Map<String, Object> fields = Json.object(
                "qubits", report.qubits(),
                "clock_qubits", report.clockQubits().size(),
                "condition_number", report.conditionNumber(),
                "success_probability", report.successProbability(),
                "rounds", report.rounds(),
                "first_round_error", report.firstRoundError(),
                "converged", report.converged(),
                "method", name(report.method()));
        fields.putAll(report.encoding()
                .map(kind -> Json.object(
                        "encoding",
                        name(kind),
                        "degree",
                        report.degree(),
                        "alpha",
                        report.alpha(),
                        "queries",
                        report.queries()))
                .orElseGet(() -> Json.object("evolution", name(report.evolution()))));
        return fields;
    }

    /** One round in elementary gates. */
    public static Map<String, Object> costOf(HhlReport report) {
        return Json.object("gates", report.gates(), "two_qubit_gates", report.twoQubitGates(), "depth", report.depth());
    }

    /** What was done to the system. */
    public static Map<String, Object> of(Solution solution) {
        return Json.object(
                "residual",
                solution.residual(),
                "misfit",
                solution.misfit(),
                "scaled",
                solution.isScaled(),
                "embedded",
                solution.isEmbedded(),
                "least_squares",
                solution.isLeastSquares());
    }

    public static String name(Enum<?> choice) {
        return choice.name().toLowerCase(Locale.ROOT);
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
