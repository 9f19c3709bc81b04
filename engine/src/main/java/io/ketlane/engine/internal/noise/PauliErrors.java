package io.ketlane.engine.internal.noise;

import io.ketlane.engine.Gate;
import io.ketlane.engine.Operation;
import io.ketlane.engine.Operation.Unitary;
import io.ketlane.engine.internal.pauli.Axis;
import io.ketlane.engine.internal.pauli.PauliString;
import java.util.ArrayList;
import java.util.List;

/**
 * Products of Paulis, each with its probability. The identity has the rest.
 *
 * @param products none is the identity
 * @param probabilities all above 0
 */
public record PauliErrors(int qubits, List<PauliString> products, double[] probabilities) implements ErrorProcess {
    /** Z, so often that coherences shrink by a factor. */
    static PauliErrors dephasing(double factor) {
        return new PauliErrors(1, List.of(PauliString.of(Axis.Z, 0)), new double[] {(1 - factor) / 2});
    }

    @Override
    public double rate() {
        double sum = 0;
        for (double probability : probabilities) {
            sum += probability;
        }
        return Math.min(1, sum);
    }

    /** The index of a product. */
    @Override
    public long choice(long ticket) {
        double left = ErrorProcess.uniform(ticket) * rate();
        int i = 0;
        for (; i < probabilities.length - 1 && left >= probabilities[i]; i++) {
            left -= probabilities[i];
        }
        return i;
    }

    @Override
    public void addChosen(long choice, List<Integer> qubits, List<Unitary> out) {
        addProduct(products.get((int) choice), qubits, out);
    }

    /** Adds a product's gates, with its qubit i on {@code qubits.get(i)}. */
    static void addProduct(PauliString product, List<Integer> qubits, List<Unitary> out) {
        for (int i = 0; i < qubits.size(); i++) {
            Axis axis = product.axis(i);
            if (axis != null) {
                Gate gate = switch (axis) {
                    case X -> Gate.X;
                    case Y -> Gate.Y;
                    case Z -> Gate.Z;
                };
                out.add(Operation.of(gate, qubits.get(i)));
            }
        }
    }

    @Override
    public List<double[]> operators() {
        List<double[]> operators = new ArrayList<>();
        operators.add(matrix(PauliString.IDENTITY, Math.sqrt(1 - rate())));
        for (int i = 0; i < probabilities.length; i++) {
            operators.add(matrix(products.get(i), Math.sqrt(probabilities[i])));
        }
        return operators;
    }

    /** Each column has one entry, a power of i times the weight. */
    private double[] matrix(PauliString product, double weight) {
        int size = 1 << qubits;
        double[] matrix = new double[2 * size * size];
        for (int column = 0; column < size; column++) {
            int row = column ^ (int) product.x();
            int power = PauliString.entryPhase(product.x(), product.z(), column);
            matrix[2 * (row * size + column) + power % 2] = power < 2 ? weight : -weight;
        }
        return matrix;
    }
}
