package io.ketlane.gloa.internal.synthesis;

import io.ketlane.engine.internal.algebra.Dense;
import io.ketlane.engine.internal.pauli.Axis;
import io.ketlane.engine.internal.pauli.PauliString;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Recognises a unitary that has no structure, on which a search would only use up its time. */
final class Scrambling {

    private Scrambling() {}

    /**
     * Whether the traces {@code Tr(Q U P U†)}, for Paulis P and Q on single qubits, have the size that they have for a
     * random unitary. They are far larger for a shallow circuit, and 0 for one that mixes its qubits by Cliffords.
     */
    static boolean looksRandom(Dense u) {
        int qubits = Integer.numberOfTrailingZeros(u.rows);
        List<Dense> paulis = new ArrayList<>();
        for (int qubit = 0; qubit < qubits; qubit++) {
            for (Axis axis : Axis.ALL) {
                paulis.add(matrix(PauliString.of(axis, qubit), u.rows));
            }
        }
        double sum = 0;
        for (Dense in : paulis) {
            Dense image = u.times(in).times(u.adjoint());
            for (Dense out : paulis) {
                Dense product = out.times(image);
                sum += Math.pow(
                        IntStream.range(0, u.rows)
                                .mapToDouble(i -> product.re[i][i])
                                .sum(),
                        2);
            }
        }
        // For a random unitary each square is 1 on average, and their mean is within a tenth or so of that.
        double mean = sum / (paulis.size() * paulis.size());
        return mean > 0.5 && mean < 1.8;
    }

    private static Dense matrix(PauliString pauli, int size) {
        Dense matrix = new Dense(size, size);
        for (int column = 0; column < size; column++) {
            matrix.set(column ^ (int) pauli.x(), column, PauliString.entry(pauli.x(), pauli.z(), column));
        }
        return matrix;
    }
}
