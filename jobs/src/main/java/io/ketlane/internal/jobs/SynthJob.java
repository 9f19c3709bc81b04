package io.ketlane.internal.jobs;

import io.ketlane.engine.Backend;
import io.ketlane.engine.Circuit;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.gloa.Synthesis;
import io.ketlane.gloa.Synthesizer;
import java.util.Optional;
import java.util.function.Consumer;

/** Finds a cheap circuit for a unitary, a state or an isometry. */
public final class SynthJob {
    private SynthJob() {}

    /** {@code progress} hears of each better circuit. An interrupt gives the best so far. */
    public static SynthResult run(SynthRequest request, int threads, Backend backend, Consumer<Synthesis> progress) {
        Synthesizer.Builder search = Synthesizer.builder()
                .threads(threads)
                .backend(backend)
                .progress(progress)
                .seed(request.seed());
        Optional.ofNullable(request.gloa()).ifPresent(search::gloa);
        Optional.ofNullable(request.coupling()).ifPresent(search::coupling);
        Optional.ofNullable(request.timeLimit()).ifPresent(search::timeLimit);
        Optional.ofNullable(request.gates()).ifPresent(search::gates);
        Optional.ofNullable(request.method()).ifPresent(search::method);
        Optional.ofNullable(request.fidelity()).ifPresent(search::fidelity);
        Optional.ofNullable(request.epsilon()).ifPresent(search::epsilon);
        Optional.ofNullable(request.maxGates()).ifPresent(search::maxGates);
        Optional.ofNullable(request.patience()).ifPresent(search::patience);
        Synthesis synthesis = switch (request.target()) {
            case SynthTarget.OfMatrix(ComplexMatrix matrix) -> search.build().synthesize(matrix);
            case SynthTarget.OfCircuit(Circuit circuit) -> search.build().synthesize(circuit);
        };
        return new SynthResult(request, synthesis);
    }
}
