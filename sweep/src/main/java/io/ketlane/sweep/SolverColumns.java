package io.ketlane.sweep;

import io.ketlane.internal.jobs.SolverResult;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * The columns that solve and regress share. Those of {@code method} and {@code cost} appear only in a study that names
 * the option, so that output from release 0.1.0, which lacks them, still resumes.
 */
final class SolverColumns {
    private SolverColumns() {}

    static List<String> names(PointOptions options) {
        List<String> columns = new ArrayList<>(List.of(
                "first_round_error",
                "success_probability",
                "qubits",
                "clock_qubits",
                "condition_number",
                "rounds",
                "converged",
                "evolution"));
        if (options.mentions("method")) {
            columns.addAll(List.of("method", "encoding", "degree", "alpha", "queries"));
        }
        if (options.mentions("cost")) {
            columns.addAll(List.of("gates", "two_qubit_gates", "depth"));
        }
        return columns;
    }

    /** A solver that is interrupted gives its best answer so far, which must not pass for the point's result. */
    static Map<String, Object> cells(SolverResult result) {
        if (result.report().interrupted()) {
            throw Sweep.cancellation();
        }
        return result.fields();
    }
}
