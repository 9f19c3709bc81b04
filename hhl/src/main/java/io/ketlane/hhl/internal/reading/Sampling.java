package io.ketlane.hhl.internal.reading;

import io.ketlane.engine.NoiseMethod;
import io.ketlane.engine.NoiseModel;
import io.ketlane.engine.Simulator;
import io.ketlane.hhl.internal.circuits.SolverCircuit;
import io.ketlane.internal.support.Seeds;

/**
 * How a circuit is measured.
 *
 * @param shots 0 to read amplitudes, or under noise, each trajectory's probabilities
 */
public record Sampling(long shots, NoiseModel noise, NoiseMethod method, int trajectories, long seed) {
    public boolean isSampled() {
        return shots > 0 || !noise.isNone();
    }

    /** How often each circuit is run. */
    public long runs() {
        if (shots > 0) {
            return shots;
        }
        return isExact() ? 1 : trajectories;
    }

    /** Whether noise goes by a density matrix. */
    public boolean isExact() {
        return method == NoiseMethod.DENSITY && !noise.isNone();
    }

    /** {@code real} tells that the imaginary parts are known to be 0. */
    public Reading.Source open(SolverCircuit circuit, boolean real, boolean gates, Simulator simulator) {
        return noise.isNone()
                ? new StateReader(circuit, real, gates, this, simulator)
                : new NoisyReader(circuit, real, this, simulator);
    }

    long seedOfSuccess() {
        return Seeds.derive(seed, 0);
    }

    long seedOfPart(int round, int part) {
        return Seeds.derive(seed, 1 + 2L * round + part);
    }
}
