package io.ketlane.engine.internal.reduce;

import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.internal.algebra.Bits;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Some declared qubits whose probabilities are wanted. Those that no gate reaches are 0, and are not in the state. */
public final class Marginal {
    /** Their probabilities take 512 MiB of the heap. */
    private static final int MAX_QUBITS = 26;

    private final int count;

    /** Of each chosen qubit that is used: its index among the chosen, and its place in the state. */
    private final int[] positions;

    private final int[] places;

    /** {@code allPlaces} has each declared qubit's place, or -1. */
    Marginal(int[] qubits, int[] allPlaces) {
        check(qubits, allPlaces.length);
        count = qubits.length;
        positions =
                IntStream.range(0, count).filter(i -> allPlaces[qubits[i]] >= 0).toArray();
        places = Arrays.stream(positions).map(i -> allPlaces[qubits[i]]).toArray();
    }

    /** Refuses a list that is too long, or is not of distinct qubits of a state. */
    public static void check(int[] qubits, int stateQubits) {
        if (qubits.length > MAX_QUBITS) {
            throw new InvalidInputException(
                    "probabilities are limited to " + MAX_QUBITS + " qubits, not " + qubits.length);
        }
        for (int i = 0; i < qubits.length; i++) {
            if (qubits[i] < 0 || qubits[i] >= stateQubits) {
                throw new InvalidInputException(
                        "qubit " + qubits[i] + " is outside a state of " + stateQubits + " qubits");
            }
            for (int earlier = 0; earlier < i; earlier++) {
                if (qubits[earlier] == qubits[i]) {
                    throw new InvalidInputException("qubit " + qubits[i] + " is given twice");
                }
            }
        }
    }

    /** How many values the used qubits have. */
    public int usedSize() {
        return 1 << places.length;
    }

    /** The probabilities of the used qubits alone. {@code ofPlaces} gives those of one or more qubits of the state. */
    public double[] readUsed(Function<int[], double[]> ofPlaces) {
        return places.length == 0 ? new double[] {1} : ofPlaces.apply(places);
    }

    /** The probabilities of all the chosen qubits. */
    public double[] read(Function<int[], double[]> ofPlaces) {
        return spread(readUsed(ofPlaces), 0);
    }

    /** Takes a number for each value of the used qubits to one for each value of all. The rest get {@code impossible}. */
    public double[] spread(double[] ofUsed, double impossible) {
        if (places.length == count) {
            return ofUsed;
        }
        double[] all = new double[1 << count];
        Arrays.fill(all, impossible);
        for (int value = 0; value < ofUsed.length; value++) {
            all[(int) Bits.scatter(value, positions)] = ofUsed[value];
        }
        return all;
    }
}
