package io.ketlane.sweep;

import io.ketlane.engine.Precision;
import io.ketlane.engine.Simulator;
import io.ketlane.files.TableFile;
import io.ketlane.hhl.RegressionFit;
import io.ketlane.internal.jobs.FileWarnings;
import io.ketlane.internal.jobs.HhlOptions;
import io.ketlane.internal.jobs.RegressOptions;
import io.ketlane.internal.jobs.format.Json;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Fits one table under different options. Points may differ in their terms, so the coefficients share one cell. */
final class RegressJob implements Job {
    private final Path file;
    private final RegressOptions model = new RegressOptions();
    private final HhlOptions hhl = new HhlOptions();
    private final FileWarnings warnings = FileWarnings.logged();
    private final PointOptions options;
    private final Simulator simulator;

    RegressJob(Study study, Resources resources, int threads) {
        file = study.file(0);
        options = new PointOptions(study, List.of(), model, hhl);
        options.apply(study.point(0));
        try (TableFile table = TableFile.open(file, model.table(warnings))) {
            if (!options.isAxis("target")) {
                table.column(model.target);
            }
        }
        simulator = resources.simulator(threads, Precision.F64);
    }

    @Override
    public List<String> columns() {
        return Stream.of(
                        List.of("r_squared", "rows_used", "rows_dropped"),
                        SolverResults.columns(options),
                        List.of("coefficients"))
                .flatMap(List::stream)
                .toList();
    }

    @Override
    public Map<String, Object> run(String[] point, long seed) {
        options.apply(point);
        try (TableFile table = TableFile.open(file, model.table(warnings))) {
            RegressionFit fit =
                    model.regression(hhl.solver(simulator, seed).build()).fit(model.observations(table));
            Map<String, Double> estimates = new LinkedHashMap<>();
            fit.coefficients().forEach(coefficient -> estimates.put(coefficient.name(), coefficient.estimate()));
            Map<String, Object> results = SolverResults.of(fit.report(), hhl);
            results.putAll(Map.of(
                    "r_squared",
                    fit.rSquared(),
                    "rows_used",
                    fit.rowsUsed(),
                    "rows_dropped",
                    fit.rowsDropped(),
                    "coefficients",
                    Json.write(estimates)));
            return results;
        }
    }

    @Override
    public void close() {
        simulator.close();
    }
}
