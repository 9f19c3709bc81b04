package io.ketlane.sweep;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.format.CircuitFiles;
import io.ketlane.gloa.Optimization;
import io.ketlane.internal.jobs.OptimizeOptions;
import java.util.List;
import java.util.Map;

/** Shortens a circuit, or each of a suite, under different options or seeds. */
final class OptimizeJob implements Job {
    private final OptimizeOptions search = new OptimizeOptions();
    private final Study study;
    private final PointOptions options;
    private final Resources resources;
    private final int threads;

    OptimizeJob(Study study, Resources resources, int threads) {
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
        Optimization result =
                search.optimizer(threads, resources.backend(), seed).build().optimize(circuit);
        Map<String, Object> results = OptimizeOptions.fields(result);
        results.put("qasm", CircuitFiles.toQasm(result.circuit()).strip());
        return results;
    }

    @Override
    public void close() {}
}
