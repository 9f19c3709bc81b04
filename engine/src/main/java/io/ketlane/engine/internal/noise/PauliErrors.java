package io.ketlane.engine.internal.noise;

import io.ketlane.engine.Gate;
import io.ketlane.engine.Operation;
import io.ketlane.engine.Operation.Unitary;
import java.util.ArrayList;
import java.util.List;

/**
 * Products of Paulis, each with its probability. The identity has the rest.
 *
 * @param products two bits for each qubit, where 1 is X, 2 is Y and 3 is Z; none is 0
 * @param probabilities all above 0
 */
public record PauliErrors(int qubits, long[] products, double[] probabilities) implements ErrorProcess {
    private static final List<Gate> PAULIS = List.of(Gate.X, Gate.Y, Gate.Z);

    /** Z, so often that coherences shrink by a factor. */
    public static PauliErrors dephasing(double factor) {
        return new PauliErrors(1, new long[] {3}, new double[] {(1 - factor) / 2});
    }

    @Override
    public double rate() {
        double sum = 0;
        for (double probability : probabilities) {
            sum += probability;
        }
        return Math.min(1, sum);
    }

    @Override
    public long choice(long ticket) {
        double left = ErrorProcess.uniform(ticket) * rate();
        int i = 0;
        for (; i < products.length - 1 && left >= probabilities[i]; i++) {
            left -= probabilities[i];
        }
        return products[i];
    }

    @Override
    public void addChosen(long choice, List<Integer> qubits, List<Unitary> out) {
        addProduct(choice, qubits, out);
    }

    static void addProduct(long product, List<Integer> qubits, List<Unitary> out) {
        for (int i = 0; i < qubits.size(); i++) {
            int letter = letter(product, i);
            if (letter != 0) {
                out.add(Operation.of(PAULIS.get(letter - 1), qubits.get(i)));
            }
        }
    }

    @Override
    public List<double[]> operators() {
        List<double[]> operators = new ArrayList<>();
        operators.add(matrix(0, qubits, Math.sqrt(1 - rate())));
        for (int i = 0; i < products.length; i++) {
            operators.add(matrix(products[i], qubits, Math.sqrt(probabilities[i])));
        }
        return operators;
    }

    /** Each column has one entry, a power of i times the weight. */
    private static double[] matrix(long product, int qubits, double weight) {
        int size = 1 << qubits;
        double[] matrix = new double[2 * size * size];
        for (int column = 0; column < size; column++) {
            int row = column;
            int power = 0;
            for (int i = 0; i < qubits; i++) {
                int letter = letter(product, i);
                row ^= letter == 1 || letter == 2 ? 1 << i : 0;
                power += (letter == 2 ? 1 : 0) + (letter >= 2 ? 2 * (column >> i & 1) : 0);
            }
            matrix[2 * (row * size + column) + power % 2] = power % 4 < 2 ? weight : -weight;
        }
        return matrix;
    }

    private static int letter(long product, int qubit) {
        return (int) (product >>> (2 * qubit)) & 3;
    }
}
