package io.ketlane.sweep;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.format.CircuitFiles;
import io.ketlane.internal.jobs.OptimizeJob;
import io.ketlane.internal.jobs.OptimizeResult;
import io.ketlane.internal.jobs.options.OptimizeOptions;
import java.util.List;
import java.util.Map;

/** Shortens a circuit, or each of a suite, under different options or seeds. */
final class OptimizeEvaluator implements PointEvaluator {
    private final OptimizeOptions search = new OptimizeOptions();
    private final Study study;
    private final PointOptions options;
    private final Resources resources;
    private final int threads;

    OptimizeEvaluator(Study study, Resources resources, int threads) {
        this.study = study;
        this.resources = resources;
        this.threads = threads;
        options = new PointOptions(study, study.isSuite() ? List.of(Study.SUITE_AXIS) : List.of(), search);
        options.apply(study.point(0));
    }

    @Override
    public List<String> columns() {
        return List.of(
                "two_qubit_gates",
                "two_qubit_gates_before",
                "gates",
                "depth",
                "t_count",
                "error_bound",
                "rounds",
                "qasm");
    }

    @Override
    public Map<String, Object> run(String[] point, long seed) {
        options.apply(point);
        Circuit circuit = CircuitFiles.read(study.file(study.isSuite() ? study.inputs.indexOf(point[0]) : 0));
        OptimizeResult result = OptimizeJob.run(search.request(circuit, seed), threads, resources.backend(), _ -> {});
        Map<String, Object> results = result.fields();
        results.put("qasm", CircuitFiles.toQasm(result.optimization().circuit()).strip());
        return results;
    }

    @Override
    public void close() {}
}
