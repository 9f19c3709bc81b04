package io.ketlane.engine.internal.method;

import io.ketlane.engine.Complex;
import io.ketlane.engine.Operation;
import io.ketlane.engine.Operation.Unitary;
import io.ketlane.engine.internal.access.Representations;
import io.ketlane.engine.internal.pauli.PauliSum;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.agrona.collections.LongLongConsumer;

/**
 * A pure state, whose length need not be 1. Qubit 0 is the least significant bit of an index. Callers check qubits,
 * indices and observables first. A call that is interrupted leaves the amplitudes undefined.
 */
public interface State extends AutoCloseable {
    /** Gives a new state once it is filled, or closes it if that fails. */
    static <S extends State> S filled(S state, Consumer<S> filling) {
        try {
            filling.accept(state);
            return state;
        } catch (RuntimeException | Error e) {
            state.close();
            throw e;
        }
    }

    /** The method that made it. */
    PureMethod method();

    int qubits();

    /** Returns to |0…0⟩. */
    void reset();

    /** Applies constant gates once. Projections and Kraus operators come as gates too, so they need not be unitary. */
    void apply(List<Unitary> operators);

    /** Takes the amplitudes of a state of the same size, from the same method or a sibling. */
    void copyFrom(State source);

    Complex amplitude(long index);

    /** The squared length of the part where some qubits have each value. The first qubit is the least significant. */
    double[] weights(int... qubits);

    /** Draws basis states in proportion to their squared amplitudes, and gives each with its count, in ascending order. */
    void sample(long shots, RandomGenerator random, LongLongConsumer outcomes);

    /** {@code <ψ|H|ψ>}, which is not divided by the squared length. */
    double expectation(PauliSum observable);

    /** The variance of the observable's outcomes. */
    double variance(PauliSum observable);

    @Override
    void close();

    /** {@link #reset} and then {@link #apply}. */
    default void prepare(List<Unitary> operators) {
        reset();
        apply(operators);
    }

    default double squaredLength() {
        double[] weights = weights(0);
        return weights[0] + weights[1];
    }

    /** The probability that measuring a qubit gives 1. */
    default double probability(int qubit) {
        double[] weights = weights(qubit);
        return weights[1] / (weights[0] + weights[1]);
    }

    /** The {@link #weights}, scaled so that they sum to 1. */
    default double[] probabilities(int... qubits) {
        double[] probabilities = weights(qubits);
        double total = Arrays.stream(probabilities).sum();
        Arrays.setAll(probabilities, value -> probabilities[value] / total);
        return probabilities;
    }

    /**
     * Keeps the part where a qubit is {@code from}, gives it length 1, and leaves the qubit at {@code to}.
     *
     * @param weight that part's squared length
     */
    default void collapse(int qubit, boolean from, boolean to, double weight) {
        double[] entries = new double[8];
        entries[(to ? 4 : 0) + (from ? 2 : 0)] = 1 / Math.sqrt(weight);
        apply(List.of(Operation.of(Representations.operator(entries), qubit)));
    }

    /** Fills an array with a run of amplitudes, each real part followed by its imaginary part. */
    default void read(long first, double[] parts) {
        for (int i = 0; i < parts.length / 2; i++) {
            Complex amplitude = amplitude(first + i);
            parts[2 * i] = amplitude.re();
            parts[2 * i + 1] = amplitude.im();
        }
    }
}
