package io.ketlane.engine;

/** How noise is simulated. Later releases may add methods. */
public enum NoiseMethod {
    /** An average over runs with random errors; see {@link Trajectories}. */
    TRAJECTORIES,
    /** Exactly, on up to 15 qubits; see {@link DensityCircuit}. */
    DENSITY
}
