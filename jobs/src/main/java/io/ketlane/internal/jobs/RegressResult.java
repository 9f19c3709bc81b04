package io.ketlane.internal.jobs;

import io.ketlane.hhl.Coefficient;
import io.ketlane.hhl.Observations;
import io.ketlane.hhl.RegressionFit;
import io.ketlane.internal.jobs.format.Json;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** The answer to a {@link RegressRequest}. */
public record RegressResult(RegressionFit fit, SolverResult solver) {

    /** Gives a prediction for each row in turn, and keeps none, so the rows may be larger than memory. */
    public void predict(Observations cases, DoubleConsumer predictions) {
        cases.forEach((row, _) -> predictions.accept(fit.predict(row)));
    }

    /** The fit's statistics, under the names that JSON keys and a study's columns share. */
    public Map<String, Object> fields() {
        return Json.object(
                "r_squared", fit.rSquared(),
                "adjusted_r_squared", fit.adjustedRSquared(),
                "residual_std_error", fit.residualStandardError(),
                "degrees_of_freedom", fit.degreesOfFreedom(),
                "f", fit.f(),
                "p", fit.p(),
                "rows_used", fit.rowsUsed(),
                "rows_dropped", fit.rowsDropped(),
                "dropped_terms", fit.droppedTerms());
    }

    /** The whole result. {@code warnings} are those that reading the table gave. */
    public Map<String, Object> json(List<String> warnings, @Nullable List<Double> predictions) {
        Map<String, Object> json = Json.object(
                "coefficients", fit.coefficients().stream().map(this::fieldsOf).toList());
        json.putAll(fields());
        json.put("warnings", warnings);
        if (predictions != null) {
            json.put("predictions", predictions);
        }
        json.put("hhl", solver.fields());
        return json;
    }

    private Map<String, Object> fieldsOf(Coefficient c) {
        Map<String, Object> fields = Json.object(
                "name", c.name(), "estimate", c.estimate(), "std_error", c.standardError(), "t", c.t(), "p", c.p());
        if (fit.report().isSampled()) {
            fields.put("sampling_error", c.samplingError());
        }
        return fields;
    }
}
