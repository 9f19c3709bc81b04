package io.ketlane.engine.internal.method;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.internal.noise.Noise;

/**
 * What a method is asked to run.
 *
 * @param circuit as the reductions have left it
 * @param fromZero whether runs start from |0…0⟩
 */
public record Workload(Circuit circuit, Noise noise, boolean fromZero) {
    /** The number of operations, and at least 1. A script has no list of them, and counts as 1. */
    public int length() {
        return circuit.hasFixedOperations() ? Math.max(1, circuit.operations().size()) : 1;
    }
}
