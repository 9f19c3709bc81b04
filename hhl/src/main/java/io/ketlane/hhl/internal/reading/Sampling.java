package io.ketlane.hhl.internal.reading;

import io.ketlane.engine.NoiseModel;
import io.ketlane.engine.Simulator;
import io.ketlane.hhl.internal.circuits.SolverCircuit;
import io.ketlane.internal.support.Seeds;

/**
 * How a circuit is measured.
 *
 * @param shots 0 to read amplitudes, or under noise, each trajectory's probabilities
 */
public record Sampling(long shots, NoiseModel noise, int trajectories, long seed) {
    public boolean isSampled() {
        return shots > 0 || !noise.isNone();
    }

    /** How often each circuit is run. */
    public long runs() {
        return shots > 0 ? shots : trajectories;
    }

    /** {@code real} tells that the imaginary parts are known to be 0. */
    public Reading.Source open(SolverCircuit circuit, boolean real, Simulator simulator) {
        return noise.isNone()
                ? new StateReader(circuit, real, this, simulator)
                : new NoisyReader(circuit, real, this, simulator);
    }

    long seedOfSuccess() {
        return Seeds.derive(seed, 0);
    }

    long seedOfPart(int round, int part) {
        return Seeds.derive(seed, 1 + 2L * round + part);
    }
}
