package io.ketlane.hhl;

/**
 * How the solver's circuit is simulated. The choice changes the time and the memory, and the answer only by rounding.
 * Under noise every gate must be run, so each value then means {@link #GATES}.
 */
public enum Simulation {
    /** {@link #GATES} for a small circuit, and {@link #FUSED} for the rest, whatever the machine. */
    AUTO,
    /** Every round's whole circuit runs on a state of all its qubits, with the simulator's planned kernels. */
    GATES,
    /**
     * Shortcuts that use the circuit's structure. HHL's clock is simulated once for each eigenvalue, and each of QSVT's
     * queries is one pass over the state.
     */
    FUSED
}
