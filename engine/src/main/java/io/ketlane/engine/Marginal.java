package io.ketlane.engine;

import io.ketlane.engine.internal.plan.lowering.Bits;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Some declared qubits whose probabilities are wanted, of which those that no gate reaches are 0. */
final class Marginal {
    /** Their probabilities take 512 MiB. */
    private static final int MAX_QUBITS = 26;

    private final int count;

    /** The indices in the choice of the used qubits, and their places in the state. */
    private final int[] positions;

    private final int[] places;

    /** {@code allPlaces} has each declared qubit's place, or -1. */
    Marginal(int[] qubits, int[] allPlaces) {
        if (qubits.length > MAX_QUBITS) {
            throw new InvalidInputException(
                    "under noise, probabilities are limited to " + MAX_QUBITS + " qubits, not " + qubits.length);
        }
        for (int qubit : NoiseRule.qubitList(qubits)) {
            if (qubit >= allPlaces.length) {
                throw new InvalidInputException(
                        "qubit " + qubit + " is outside a state of " + allPlaces.length + " qubits");
            }
        }
        count = qubits.length;
        positions =
                IntStream.range(0, count).filter(i -> allPlaces[qubits[i]] >= 0).toArray();
        places = Arrays.stream(positions).map(i -> allPlaces[qubits[i]]).toArray();
    }

    int size() {
        return 1 << count;
    }

    /** {@code ofPlaces} gives the probabilities of one or more qubits of the state. */
    double[] read(Function<int[], double[]> ofPlaces) {
        double[] found = places.length == 0 ? new double[] {1} : ofPlaces.apply(places);
        if (places.length == count) {
            return found;
        }
        double[] all = new double[size()];
        for (int i = 0; i < found.length; i++) {
            all[(int) Bits.scatter(i, positions)] = found[i];
        }
        return all;
    }
}
