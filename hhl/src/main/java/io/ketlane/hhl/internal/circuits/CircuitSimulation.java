package io.ketlane.hhl.internal.circuits;

import java.util.function.DoubleConsumer;

/** A noiseless simulation of a solver's circuit. It stays open so that all rounds share its plans and memory. */
public interface CircuitSimulation extends AutoCloseable {
    /**
     * Runs the circuit that prepares {@code input}, and gives the input register's amplitudes where it succeeds. Both
     * are interleaved. {@code progress} is told the fraction that is done, and may throw to stop the run.
     */
    double[] run(double[] input, DoubleConsumer progress);

    @Override
    void close();
}
