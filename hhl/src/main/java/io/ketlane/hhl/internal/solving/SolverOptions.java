package io.ketlane.hhl.internal.solving;

import io.ketlane.engine.NoiseModel;
import io.ketlane.engine.Simulator;
import io.ketlane.hhl.Clock;
import io.ketlane.hhl.Evolution;
import org.jspecify.annotations.Nullable;

/** What a solver was built with. Zero means "not given" for the clock's qubits and for shots. */
public record SolverOptions(
        double tolerance,
        int refinements,
        boolean goalGiven,
        int clockQubits,
        @Nullable Clock clock,
        int maxQubits,
        Evolution evolution,
        long shots,
        NoiseModel noise,
        int trajectories,
        long seed,
        boolean clockHistogram,
        @Nullable Simulator simulator) {
    public boolean isSampled() {
        return shots > 0 || !noise.isNone();
    }
}
