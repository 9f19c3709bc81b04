package io.ketlane.engine.internal.noise;

import io.ketlane.engine.Observable;
import io.ketlane.engine.StateVector;
import io.ketlane.engine.internal.plan.lowering.Bits;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** A Kraus operator's {@code K†K}, whose expectation is the squared length that K leaves a state with. */
final class Effect {
    private final double[] matrix;

    /** The matrix as a sum of Paulis, for each list of qubits that it has been read on. */
    private final Map<List<Integer>, Observable> observables = new ConcurrentHashMap<>();

    Effect(double[] matrix) {
        this.matrix = matrix;
    }

    /** Reads effects on some qubits of one state. */
    static final class Reader {
        /** The state's squared length. */
        final double total;

        private final StateVector state;
        private final List<Integer> qubits;
        private double one = Double.NaN;

        Reader(StateVector state, List<Integer> qubits) {
            this.state = state;
            this.qubits = qubits;
            total = state.innerProduct(state).re();
        }

        double weight(Effect effect) {
            double[] matrix = effect.matrix;
            if (qubits.size() > 1 || matrix[2] != 0 || matrix[3] != 0) {
                return state.expectation(effect.observables.computeIfAbsent(qubits, effect::asPaulis));
            }
            // One look serves all the operators of damping.
            one = Double.isNaN(one) ? state.probability(qubits.getFirst()) : one;
            return total * ((1 - one) * matrix[0] + one * matrix[6]);
        }
    }

    private Observable asPaulis(List<Integer> qubits) {
        int size = Matrices.size(matrix);
        Observable.Builder sum = Observable.builder();
        int[] places = qubits.stream().mapToInt(Integer::intValue).toArray();
        for (int flips = 0; flips < size; flips++) {
            for (int signs = 0; signs < size; signs++) {
                StringBuilder letters = new StringBuilder();
                for (int i = 0; i < places.length; i++) {
                    letters.append("IXZY".charAt((flips >> i & 1) + 2 * (signs >> i & 1)));
                }
                sum.add(coefficient(flips, signs, size), letters.toString(), places);
            }
        }
        return sum.build();
    }

    /** {@code Tr(P · matrix) / size}, where P is {@code X^flips Z^signs} times i for each Y. */
    private double coefficient(int flips, int signs, int size) {
        int power = Integer.bitCount(flips & signs) % 4;
        double sum = 0;
        for (int row = 0; row < size; row++) {
            double part = matrix[2 * (row * size + (row ^ flips)) + power % 2];
            sum += Bits.odd(row & signs) ? -part : part;
        }
        return (power == 1 || power == 2 ? -sum : sum) / size;
    }
}
