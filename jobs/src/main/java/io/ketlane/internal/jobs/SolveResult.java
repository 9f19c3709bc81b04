package io.ketlane.internal.jobs;

import io.ketlane.hhl.Solution;
import io.ketlane.internal.jobs.format.Json;
import java.util.List;
import java.util.Map;

/** The answer to a {@link SolveRequest}. */
public record SolveResult(Solution solution, SolverResult solver) {

    /** How well x fits, and what was done to the system, under the names that JSON keys and a study's columns share. */
    public Map<String, Object> fields() {
        return Json.object(
                "residual", solution.residual(),
                "misfit", solution.misfit(),
                "scaled", solution.isScaled(),
                "embedded", solution.isEmbedded(),
                "least_squares", solution.isLeastSquares());
    }

    /** The whole result. {@code warnings} are those that reading the system gave. */
    public Map<String, Object> json(List<String> warnings) {
        Map<String, Object> json = Json.object("x", solution.x());
        json.putAll(fields());
        json.put("warnings", warnings);
        if (solution.report().isSampled()) {
            json.put("std_errors", solution.standardErrors());
        }
        Map<String, Object> hhl = solver.fields();
        hhl.computeIfPresent("layout", (_, _) -> layout());
        json.put("hhl", hhl);
        return json;
    }

    /** The circuit's layout, and how its amplitudes lead to x. */
    private Map<String, Object> layout() {
        Map<String, Object> layout = solver.layout();
        layout.put("indices", solution.indices());
        layout.put("factors", solution.factors());
        return layout;
    }
}
