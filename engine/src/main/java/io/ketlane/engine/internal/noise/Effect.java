package io.ketlane.engine.internal.noise;

import io.ketlane.engine.internal.algebra.SmallMatrices;
import io.ketlane.engine.internal.pauli.Axis;
import io.ketlane.engine.internal.pauli.Factor;
import io.ketlane.engine.internal.pauli.PauliString;
import io.ketlane.engine.internal.pauli.PauliSum;
import io.ketlane.engine.internal.pauli.TermSum;
import io.ketlane.engine.internal.pauli.Terms;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** A Kraus operator's {@code K†K}, whose expectation is the squared length that K leaves a state with. */
public final class Effect {
    private final double[] matrix;

    /** The matrix as a sum of Paulis, for each list of qubits that it has been read on. */
    private final Map<List<Integer>, PauliSum> sums = new ConcurrentHashMap<>();

    Effect(double[] matrix) {
        this.matrix = matrix;
    }

    /** Whether it is diagonal and on one qubit, as in damping. Its expectation then needs only that qubit's probability. */
    public boolean readsOnlyPopulation() {
        return matrix.length == 8 && matrix[2] == 0 && matrix[3] == 0;
    }

    /** The expectation of such an effect in a state of length 1, whose qubit is 1 with this probability. */
    public double expectationAt(double one) {
        return (1 - one) * matrix[0] + one * matrix[6];
    }

    /** The effect on these qubits of a state. */
    public PauliSum on(List<Integer> qubits) {
        return sums.computeIfAbsent(qubits, this::decompose);
    }

    private PauliSum decompose(List<Integer> qubits) {
        int size = SmallMatrices.size(matrix);
        TermSum sum = new TermSum();
        Terms term = new Terms();
        for (int x = 0; x < size; x++) {
            for (int z = 0; z < size; z++) {
                term.truncate(0);
                term.open(1);
                for (int i = 0; i < qubits.size(); i++) {
                    Axis axis = Axis.at(x, z, i);
                    if (axis != null) {
                        term.append(Factor.of(axis, qubits.get(i)));
                    }
                }
                term.sort(0);
                sum.add(term, 0, coefficient(x, z, size));
            }
        }
        return new PauliSum(sum.finish());
    }

    /** {@code Tr(P · matrix) / size}, for the product P with these masks. */
    private double coefficient(int x, int z, int size) {
        double sum = 0;
        for (int row = 0; row < size; row++) {
            int power = PauliString.entryPhase(x, z, row);
            // This is the real part of i^power times an entry.
            double part = matrix[2 * (row * size + (row ^ x)) + power % 2];
            sum += power == 1 || power == 2 ? -part : part;
        }
        return sum / size;
    }
}
