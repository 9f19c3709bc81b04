package io.ketlane.internal.jobs;

import io.ketlane.engine.Backend;
import io.ketlane.gloa.Optimizer;
import java.util.Optional;
import java.util.function.IntConsumer;

/** Shortens a circuit, in a device's gates and on its coupling. */
public final class OptimizeJob {
    private OptimizeJob() {}

    /** {@code progress} hears the count of two-qubit gates as it falls. An interrupt gives the best so far. */
    public static OptimizeResult run(OptimizeRequest request, int threads, Backend backend, IntConsumer progress) {
        Optimizer.Builder optimizer = Optimizer.builder()
                .threads(threads)
                .backend(backend)
                .progress(progress)
                .seed(request.seed());
        Optional.ofNullable(request.gates()).ifPresent(optimizer::gates);
        Optional.ofNullable(request.coupling()).ifPresent(optimizer::coupling);
        Optional.ofNullable(request.timeLimit()).ifPresent(optimizer::timeLimit);
        Optional.ofNullable(request.method()).ifPresent(optimizer::method);
        Optional.ofNullable(request.epsilon()).ifPresent(optimizer::epsilon);
        Optional.ofNullable(request.rounds()).ifPresent(optimizer::rounds);
        Optional.ofNullable(request.patience()).ifPresent(optimizer::patience);
        return new OptimizeResult(optimizer.build().optimize(request.circuit()));
    }
}
