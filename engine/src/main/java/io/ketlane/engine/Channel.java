package io.ketlane.engine;

import io.ketlane.engine.internal.noise.ErrorChannel;
import java.util.List;
import java.util.Map;

/**
 * An error that a {@link NoiseRule} puts after gates. A channel on one qubit acts on each of a gate's qubits by itself. A
 * wider one acts on them together, with its qubit 0 on the gate's first operand.
 */
public final class Channel {
    final ErrorChannel errors;

    private Channel(ErrorChannel errors) {
        this.errors = errors;
    }

    /** X, Y or Z, with probability p/3 each. This is Qiskit's {@code depolarizing_error(4p/3, 1)}. */
    public static Channel depolarizing(double p) {
        return new Channel(ErrorChannel.depolarizing(p));
    }

    /**
     * On a gate's n qubits together: each of the 4^n − 1 products of Paulis other than the identity, with probability p
     * in all. On two qubits this is Qiskit's {@code depolarizing_error(16p/15, 2)}.
     */
    public static Channel jointDepolarizing(double p) {
        return new Channel(ErrorChannel.jointDepolarizing(p));
    }

    /** 1 decays to 0 with probability γ. */
    public static Channel amplitudeDamping(double gamma) {
        return new Channel(ErrorChannel.amplitudeDamping(gamma));
    }

    /** Coherences shrink by {@code √(1 − λ)}. */
    public static Channel phaseDamping(double lambda) {
        return new Channel(ErrorChannel.phaseDamping(lambda));
    }

    /**
     * Over a time, populations settle as {@code exp(−time/t1)} and coherences shrink as {@code exp(−time/t2)}. The three
     * are in any one unit, and t2 is at most 2·t1.
     *
     * @param excitedPopulation the probability of 1 that the qubit settles to, usually 0
     */
    public static Channel thermalRelaxation(double t1, double t2, double time, double excitedPopulation) {
        return new Channel(ErrorChannel.thermalRelaxation(t1, t2, time, excitedPopulation));
    }

    /**
     * Products of Paulis with their probabilities, such as {@code X} or {@code IZ}, on up to 5 qubits. As in Qiskit, a
     * label's last letter is for the gate's first operand. The identity has the rest, and may be left out.
     */
    public static Channel pauli(Map<String, Double> probabilities) {
        return new Channel(ErrorChannel.pauli(probabilities));
    }

    /**
     * The channel {@code ρ → Σ K ρ K†}, on up to 5 qubits. The gate's first operand is the least significant bit of the
     * matrices' indices. {@code Σ K†K} must be the identity to 1e-6, and is then made so exactly.
     */
    public static Channel kraus(List<ComplexMatrix> operators) {
        return new Channel(ErrorChannel.kraus(operators));
    }

    @Override
    public String toString() {
        return errors.toString();
    }
}
