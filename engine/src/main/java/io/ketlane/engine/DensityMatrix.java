package io.ketlane.engine;

import io.ketlane.engine.internal.dispatch.MixedResult;

/**
 * The exact mixed state of a noisy circuit before its final measurements. Only {@link #sample} has readout error. Like a
 * {@link StateVector}, it holds native memory until it or its simulator is closed.
 */
public final class DensityMatrix implements AutoCloseable {
    private final MixedResult result;

    DensityMatrix(MixedResult result) {
        this.result = result;
    }

    /** The number of qubits that the circuit declares. Those that no gate reaches are 0, and take no memory. */
    public int qubits() {
        return result.declaredQubits();
    }

    /** The entry {@code <row|ρ|column>}, where qubit 0 is the least significant bit of each index. */
    public Complex entry(long row, long column) {
        return result.entry(row, column);
    }

    /** The expectation {@code Tr ρH}. */
    public double expectation(Observable observable) {
        return result.expectation(observable.sum);
    }

    /** The variance of an observable's outcomes, {@code Tr ρH² − (Tr ρH)²}. */
    public double variance(Observable observable) {
        return result.variance(observable.sum);
    }

    /** The probability of each value of some qubits, of which the first is the least significant. */
    public double[] probabilities(int... chosen) {
        return result.probabilities(chosen);
    }

    /** {@code Tr ρ²}, which is 1 for a pure state. */
    public double purity() {
        return result.state.purity();
    }

    /** The fidelity {@code <ψ|ρ|ψ>} with a pure state of as many qubits. */
    public double fidelity(StateVector pure) {
        return result.fidelity(pure.vector);
    }

    /**
     * The circuit's classical bits after many runs, with readout error. With no measurement, every qubit is measured.
     * Mid-circuit outcomes take one more run, in which each of them doubles the memory.
     */
    public Counts sample(long shots, long seed) {
        return new Counts(result.state.sample(shots, seed));
    }

    @Override
    public void close() {
        result.close();
    }
}
