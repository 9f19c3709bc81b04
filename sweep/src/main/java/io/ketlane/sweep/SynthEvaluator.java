package io.ketlane.sweep;

import io.ketlane.engine.format.CircuitFiles;
import io.ketlane.internal.jobs.SynthJob;
import io.ketlane.internal.jobs.SynthResult;
import io.ketlane.internal.jobs.SynthTarget;
import io.ketlane.internal.jobs.options.FileWarnings;
import io.ketlane.internal.jobs.options.SynthOptions;
import io.ketlane.internal.jobs.options.TargetFiles;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Synthesizes one target under different options or seeds. */
final class SynthEvaluator implements PointEvaluator {
    private final SynthTarget target;
    private final SynthOptions search = new SynthOptions();
    private final PointOptions options;
    private final Resources resources;
    private final int threads;

    SynthEvaluator(Study study, Resources resources, int threads) {
        this.resources = resources;
        this.threads = threads;
        // Study.warnings gives a circuit's warnings, so they are not logged as well.
        Consumer<String> warnings = TargetFiles.isCircuit(study.file(0)) ? _ -> {} : FileWarnings.logged();
        target = TargetFiles.read(study.file(0), study.inputs.getFirst(), warnings);
        options = new PointOptions(study, List.of(), search);
        options.apply(study.point(0));
    }

    @Override
    public List<String> columns() {
        return List.of(
                "two_qubit_gates", "fidelity", "gates", "t_count", "depth", "evaluations", "reached_goal", "qasm");
    }

    @Override
    public Map<String, Object> run(String[] point, long seed) {
        options.apply(point);
        SynthResult result = SynthJob.run(search.request(target, seed), threads, resources.backend(), _ -> {});
        Map<String, Object> results = result.fields();
        results.put("qasm", CircuitFiles.toQasm(result.synthesis().circuit()).strip());
        return results;
    }

    @Override
    public void close() {}
}
