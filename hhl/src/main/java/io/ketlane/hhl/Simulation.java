package io.ketlane.hhl;

/**
 * How the solver's circuit is simulated. The choice changes the time and the memory, and the answer only by rounding.
 * Under noise there is no shortcut, nor is there without shots for an evolution that is not exact. Each value then
 * means {@link #GATES}.
 */
public enum Simulation {
    /**
     * {@link #GATES} for a small circuit, and {@link #FUSED} for the rest, on any machine. A small circuit has at most
     * 12 qubits, the flag for shots included. For QSVT, its degree times 2^qubits is also at most 16,384.
     */
    AUTO,
    /** Every round's whole circuit runs on a state of all its qubits, with the simulator's planned kernels. */
    GATES,
    /**
     * Shortcuts that use the circuit's structure. HHL's clock is simulated once for each eigenvalue, and each of QSVT's
     * queries is one pass over the state. Shots are drawn from the plain circuit's amplitudes, with no interference
     * circuit.
     */
    FUSED
}
