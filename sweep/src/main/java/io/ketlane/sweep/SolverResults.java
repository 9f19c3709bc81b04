package io.ketlane.sweep;

import io.ketlane.hhl.HhlReport;
import io.ketlane.internal.jobs.Fields;
import io.ketlane.internal.jobs.HhlOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;

/**
 * The results that solve and regress share. A study gets a group of columns only if it names the option, so that older
 * output resumes.
 */
final class SolverResults {
    private SolverResults() {}

    static List<String> columns(PointOptions options) {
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

    static Map<String, Object> of(HhlReport report, HhlOptions options) {
        if (report.interrupted()) {
            throw new CancellationException("the point was interrupted");
        }
        Map<String, Object> results = Fields.of(report);
        if (options.cost) {
            results.putAll(Fields.costOf(report));
        }
        return results;
    }
}
