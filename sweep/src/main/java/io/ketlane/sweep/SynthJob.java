package io.ketlane.sweep;

import io.ketlane.engine.format.CircuitFiles;
import io.ketlane.gloa.Synthesis;
import io.ketlane.internal.jobs.Fields;
import io.ketlane.internal.jobs.FileWarnings;
import io.ketlane.internal.jobs.SynthOptions;
import io.ketlane.internal.jobs.SynthTarget;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Synthesizes one target under different options or seeds. */
final class SynthJob implements Job {
    private final SynthTarget target;
    private final SynthOptions search = new SynthOptions();
    private final PointOptions options;
    private final Resources resources;
    private final int threads;

    SynthJob(Study study, Resources resources, int threads) {
        this.resources = resources;
        this.threads = threads;
        // A circuit's warnings are the study's own.
        Consumer<String> warnings = SynthTarget.isCircuit(study.file(0)) ? _ -> {} : FileWarnings.logged();
        target = SynthTarget.of(study.file(0), study.inputs.getFirst(), warnings);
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
        Synthesis result = target.synthesize(
                search.synthesizer(threads, resources.backend(), seed).build());
        Map<String, Object> results = Fields.of(result);
        results.put("qasm", CircuitFiles.toQasm(result.circuit()).strip());
        return results;
    }

    @Override
    public void close() {}
}
