package io.ketlane.sweep;

import io.ketlane.engine.Complex;
import io.ketlane.engine.Precision;
import io.ketlane.engine.Simulator;
import io.ketlane.files.Equations;
import io.ketlane.files.MatrixFiles;
import io.ketlane.hhl.Solution;
import io.ketlane.hhl.SparseMatrix;
import io.ketlane.internal.jobs.SolveJob;
import io.ketlane.internal.jobs.SolveRequest;
import io.ketlane.internal.jobs.SolveResult;
import io.ketlane.internal.jobs.options.FileWarnings;
import io.ketlane.internal.jobs.options.HhlOptions;
import java.util.List;
import java.util.Map;

/** Solves one linear system under different options. */
final class SolveEvaluator implements PointEvaluator {
    private final SparseMatrix a;
    private final List<Complex> b;
    private final HhlOptions hhl = new HhlOptions();
    private final PointOptions options;
    private final Simulator simulator;

    SolveEvaluator(Study study, Resources resources, int threads) {
        Equations system = MatrixFiles.readSystem(study.file(0), study.file(1), FileWarnings.logged());
        a = system.a();
        b = List.of(system.b());
        options = new PointOptions(study, List.of(), hhl);
        options.apply(study.point(0));
        simulator = resources.simulator(threads, Precision.F64);
    }

    @Override
    public List<String> columns() {
        List<String> columns = SolverColumns.names(options);
        columns.add("residual");
        columns.add("std_error");
        if (options.mentions("method")) {
            columns.addAll(List.of("misfit", "scaled", "embedded", "least_squares"));
        }
        for (int i = 0; i < a.columns(); i++) {
            columns.addAll(List.of("x_" + i + "_re", "x_" + i + "_im"));
        }
        return columns;
    }

    @Override
    public Map<String, Object> run(String[] point, long seed) {
        options.apply(point);
        SolveResult result =
                SolveJob.run(new SolveRequest(a, b, hhl.settings(seed).build()), simulator, _ -> {});
        Solution solution = result.solution();
        Map<String, Object> results = SolverColumns.cells(result.solver());
        results.putAll(result.fields());
        results.put(
                "std_error",
                solution.standardErrors().stream().mapToDouble(Complex::abs).reduce(0, Math::hypot));
        for (int i = 0; i < a.columns(); i++) {
            results.put("x_" + i + "_re", solution.x().get(i).re());
            results.put("x_" + i + "_im", solution.x().get(i).im());
        }
        return results;
    }

    @Override
    public void close() {
        simulator.close();
    }
}
