package io.ketlane.hhl.internal.readout;

import io.ketlane.engine.NoiseMethod;
import io.ketlane.engine.NoiseModel;
import io.ketlane.engine.Simulator;
import io.ketlane.hhl.internal.circuits.GateSimulation;
import io.ketlane.hhl.internal.circuits.SolverCircuit;
import io.ketlane.internal.support.Seeds;

/**
 * How a circuit is measured.
 *
 * @param shots 0 for none. Amplitudes are then read from the state, or under noise, from exact probabilities
 */
public record SamplingOptions(long shots, NoiseModel noise, NoiseMethod method, int trajectories, long seed) {
    public boolean isSampled() {
        return shots > 0 || !noise.isNone();
    }

    /** How often each circuit is run. */
    public long runs() {
        if (shots > 0) {
            return shots;
        }
        return usesDensityMatrix() ? 1 : trajectories;
    }

    /** Whether there is noise, and a density matrix simulates it. */
    public boolean usesDensityMatrix() {
        return method == NoiseMethod.DENSITY && !noise.isNone();
    }

    /**
     * Opens the reader that these options call for.
     *
     * @param real whether the imaginary parts are known to be 0
     * @param gates whether to run every gate on the whole state, which a noisy circuit does anyway
     */
    public AmplitudeReader open(SolverCircuit circuit, boolean real, boolean gates, Simulator simulator) {
        if (!noise.isNone()) {
            return new NoisyReader(circuit, real, this, simulator);
        }
        if (shots > 0) {
            return new ShotReader(circuit, real, gates, this, simulator);
        }
        return new StateReader(gates ? new GateSimulation(circuit, false, simulator) : circuit.openFused(simulator));
    }

    /**
     * How many circuits a sampled round measures: an interference circuit for the real parts, one for the imaginary
     * parts of a complex system, and in the first round the plain circuit, for its success probability.
     */
    public int circuits(boolean real, int round) {
        return (real ? 1 : 2) + (round == 0 ? 1 : 0);
    }

    long seedOfSuccess() {
        return Seeds.derive(seed, 0);
    }

    long seedOfPart(int round, int part) {
        return Seeds.derive(seed, 1 + 2L * round + part);
    }
}
