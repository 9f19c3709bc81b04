package io.ketlane.engine.internal.method;

import io.ketlane.engine.Complex;
import io.ketlane.engine.internal.pauli.PauliSum;

/** The mixed state of a circuit before its final measurements. Callers check qubits, indices and observables first. */
public interface MixedState extends AutoCloseable {
    /** How many qubits it holds. Any further qubit of its circuit is 0. */
    int qubits();

    /** {@code <row|ρ|column>}. */
    Complex entry(long row, long column);

    /** {@code Tr ρH}. */
    double expectation(PauliSum observable);

    /** {@code Tr ρH² − (Tr ρH)²}. */
    double variance(PauliSum observable);

    /** The probability of each value of some qubits, of which the first is the least significant. */
    double[] probabilities(int... qubits);

    /** {@code Tr ρ²}. */
    double purity();

    /** {@code <ψ|ρ|ψ>}, for some interleaved amplitudes. */
    double fidelity(double[] psi);

    /** The circuit's classical bits after many runs, with readout error. */
    Histogram sample(long shots, long seed);

    @Override
    void close();
}
