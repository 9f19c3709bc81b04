package io.ketlane.gloa.internal.shortening;

import io.ketlane.gloa.internal.shortening.steps.Step;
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
    static Region wall(Step wall) {
        return new Region(new int[0], new StepCircuit(0, List.of(wall), 0));
    }

    Region reversed() {
        return new Region(places, sketch.reversed());
    }

    /** Hands over steps that stand for this region's, on the circuit's qubits. */
    void place(List<Step> steps, Consumer<Step> out) {
        steps.forEach(step -> out.accept(places.length == 0 ? step : step.on(places)));
    }
}
