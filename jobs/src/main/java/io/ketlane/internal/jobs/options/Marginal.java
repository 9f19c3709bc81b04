package io.ketlane.internal.jobs.options;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.StateVector;
import io.ketlane.engine.UsedQubits;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;

/** The probabilities of some of a circuit's declared qubits, of which those that it never uses are 0. */
public final class Marginal {
    private static final int MAX_QUBITS = 22;

    private final int size;

    /** The used ones' places in the state, and their bits in a value. */
    final int[] places;

    private final int usedBits;

    Marginal(List<Integer> qubits, UsedQubits used) {
        size = 1 << qubits.size();
        int[] found = new int[qubits.size()];
        int bits = 0;
        for (int i = 0; i < qubits.size(); i++) {
            OptionalLong index = used.index(BigInteger.ONE.shiftLeft(qubits.get(i)));
            if (index.isPresent()) {
                found[Integer.bitCount(bits)] = Long.numberOfTrailingZeros(index.getAsLong());
                bits |= 1 << i;
            }
        }
        places = Arrays.copyOf(found, Integer.bitCount(bits));
        usedBits = bits;
    }

    /** Refuses a list that is not of distinct qubits of the circuit, or is too long to print. */
    public static void check(List<Integer> qubits, Circuit circuit) {
        if (qubits.isEmpty() || qubits.size() > MAX_QUBITS) {
            throw new InvalidInputException(
                    "--probabilities takes from 1 to " + MAX_QUBITS + " qubits, not " + qubits.size());
        }
        for (int qubit : qubits) {
            if (qubit < 0 || qubit >= circuit.qubits()) {
                throw new InvalidInputException(
                        "--probabilities names qubit " + qubit + ", but the qubits are 0 to " + (circuit.qubits() - 1));
            } else if (qubits.indexOf(qubit) != qubits.lastIndexOf(qubit)) {
                throw new InvalidInputException("--probabilities names qubit " + qubit + " twice");
            }
        }
    }

    /** The probabilities of the used ones alone. */
    double[] read(StateVector state) {
        return places.length == 0 ? new double[] {1} : state.probabilities(places);
    }

    /** Takes those to the probabilities of all. */
    double[] spread(double[] ofUsed) {
        double[] all = new double[size];
        for (int value = 0; value < ofUsed.length; value++) {
            all[Integer.expand(value, usedBits)] = ofUsed[value];
        }
        return all;
    }
}
