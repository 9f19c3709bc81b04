package io.ketlane.gloa.internal.shortening;

import io.ketlane.engine.internal.exact.RewriteStep;
import io.ketlane.gloa.internal.shortening.steps.StepCircuit;
import java.util.List;
import java.util.function.Consumer;

/**
 * A part of a circuit, on its own qubits, which are numbered from 0.
 *
 * @param places the circuit's qubit for each of those. It is empty for a single step that is not rewritten, such as
 *     a fence, which keeps the circuit's numbers
 */
@SuppressWarnings("ArrayRecordComponent")
record Region(int[] places, StepCircuit circuit) {
    static Region fence(RewriteStep fence) {
        return new Region(new int[0], new StepCircuit(0, List.of(fence), 0));
    }

    Region reversed() {
        return new Region(places, circuit.reversed());
    }

    /** Moves steps that replace this region's to the circuit's qubits, and passes them on. */
    void place(List<RewriteStep> steps, Consumer<RewriteStep> out) {
        steps.forEach(step -> out.accept(places.length == 0 ? step : step.on(places)));
    }
}
