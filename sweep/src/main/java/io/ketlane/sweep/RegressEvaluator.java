package io.ketlane.sweep;

import io.ketlane.engine.Precision;
import io.ketlane.engine.Simulator;
import io.ketlane.files.TableFile;
import io.ketlane.internal.jobs.RegressJob;
import io.ketlane.internal.jobs.RegressResult;
import io.ketlane.internal.jobs.SolverSettings;
import io.ketlane.internal.jobs.format.Json;
import io.ketlane.internal.jobs.options.FileWarnings;
import io.ketlane.internal.jobs.options.HhlOptions;
import io.ketlane.internal.jobs.options.RegressOptions;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Fits one table under different options. Points may differ in their terms, so the coefficients share one cell. */
final class RegressEvaluator implements PointEvaluator {
    private final Path file;
    private final RegressOptions model = new RegressOptions();
    private final HhlOptions hhl = new HhlOptions();
    private final FileWarnings warnings = FileWarnings.logged();
    private final PointOptions options;
    private final Simulator simulator;

    RegressEvaluator(Study study, Resources resources, int threads) {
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
                        SolverColumns.names(options),
                        List.of("coefficients"))
                .flatMap(List::stream)
                .toList();
    }

    @Override
    public Map<String, Object> run(String[] point, long seed) {
        options.apply(point);
        try (TableFile table = TableFile.open(file, model.table(warnings))) {
            SolverSettings solver = hhl.settings(seed).build();
            RegressResult result = RegressJob.run(model.request(model.observations(table), solver), simulator, _ -> {});
            Map<String, Double> estimates = new LinkedHashMap<>();
            result.fit()
                    .coefficients()
                    .forEach(coefficient -> estimates.put(coefficient.name(), coefficient.estimate()));
            Map<String, Object> results = SolverColumns.cells(result.solver());
            results.putAll(result.fields());
            results.put("coefficients", Json.write(estimates));
            return results;
        }
    }

    @Override
    public void close() {
        simulator.close();
    }
}
