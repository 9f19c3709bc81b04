package io.ketlane.gloa.internal.shortening;

import io.ketlane.engine.internal.exact.RewriteStep;
import io.ketlane.gloa.internal.shortening.steps.StepCircuit;
import java.util.List;
import java.util.function.Consumer;

/**
 * A part of a circuit, on qubits numbered from 0.
 *
 * @param places the circuit's qubit for each of those; none for a step that is left alone, and keeps its own
 */
@SuppressWarnings("ArrayRecordComponent")
record Region(int[] places, StepCircuit sketch) {
    static Region fence(RewriteStep fence) {
        return new Region(new int[0], new StepCircuit(0, List.of(fence), 0));
    }

    Region reversed() {
        return new Region(places, sketch.reversed());
    }

    /** Hands over steps that stand for this region's, on the circuit's qubits. */
    void place(List<RewriteStep> steps, Consumer<RewriteStep> out) {
        steps.forEach(step -> out.accept(places.length == 0 ? step : step.on(places)));
    }
}
