package io.ketlane.engine.internal.noise;

import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.Operation.Unitary;
import io.ketlane.engine.internal.pauli.Axis;
import io.ketlane.engine.internal.pauli.PauliString;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;

/** With probability {@code rate}, one of the products of Paulis other than the identity, each as likely. */
public record Depolarizing(int qubits, double rate) implements ErrorProcess {
    /** A product's number takes two bits for each. */
    private static final int MAX_QUBITS = 31;

    public Depolarizing {
        if (qubits > MAX_QUBITS) {
            throw new InvalidInputException(
                    "noise: joint depolarizing is limited to gates of " + MAX_QUBITS + " qubits, not " + qubits);
        }
    }

    /** The factor by which the expectation of each of those products shrinks. */
    public double shrinkage() {
        return 1 - rate - rate / errors();
    }

    @Override
    public long choice(long ticket) {
        return 1 + Math.unsignedMultiplyHigh(ticket, errors());
    }

    @Override
    public void addChosen(long choice, List<Integer> qubits, List<Unitary> out) {
        PauliErrors.addProduct(product(choice), qubits, out);
    }

    @Override
    public List<double[]> operators() {
        double[] probabilities = new double[Math.toIntExact(errors())];
        Arrays.fill(probabilities, rate / errors());
        return new PauliErrors(
                        qubits,
                        LongStream.rangeClosed(1, errors())
                                .mapToObj(this::product)
                                .toList(),
                        probabilities)
                .operators();
    }

    /** Products are numbered in base 4, with a digit for each qubit: 0 for I, and then X, Y and Z. */
    private PauliString product(long number) {
        long x = 0;
        long z = 0;
        for (int qubit = 0; qubit < qubits; qubit++) {
            int digit = (int) (number >>> (2 * qubit)) & 3;
            if (digit > 0) {
                x |= (long) Axis.ALL.get(digit - 1).xBit() << qubit;
                z |= (long) Axis.ALL.get(digit - 1).zBit() << qubit;
            }
        }
        return PauliString.of(x, z);
    }

    private long errors() {
        return (1L << (2 * qubits)) - 1;
    }
}
