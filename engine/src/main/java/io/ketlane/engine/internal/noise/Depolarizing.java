package io.ketlane.engine.internal.noise;

import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.Operation.Unitary;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;

/** With probability {@code rate}, one of the products of Paulis other than the identity, each as likely. */
public record Depolarizing(int qubits, double rate) implements ErrorProcess {
    /** A product takes two bits for each. */
    private static final int MAX_QUBITS = 31;

    public Depolarizing {
        if (qubits > MAX_QUBITS) {
            throw new InvalidInputException(
                    "noise: joint depolarizing is limited to gates of " + MAX_QUBITS + " qubits, not " + qubits);
        }
    }

    /** The factor by which the expectation of each of those products shrinks. */
    double shrinkage() {
        return 1 - rate - rate / errors();
    }

    @Override
    public long choice(long ticket) {
        return 1 + Math.unsignedMultiplyHigh(ticket, errors());
    }

    @Override
    public void addChosen(long choice, List<Integer> qubits, List<Unitary> out) {
        PauliErrors.addProduct(choice, qubits, out);
    }

    @Override
    public List<double[]> operators() {
        double[] probabilities = new double[Math.toIntExact(errors())];
        Arrays.fill(probabilities, rate / errors());
        return new PauliErrors(qubits, LongStream.rangeClosed(1, errors()).toArray(), probabilities).operators();
    }

    private long errors() {
        return (1L << (2 * qubits)) - 1;
    }
}
