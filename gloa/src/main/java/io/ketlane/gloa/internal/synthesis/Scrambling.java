package io.ketlane.gloa.internal.synthesis;

import io.ketlane.engine.Gate;
import io.ketlane.engine.internal.algebra.Dense;
import io.ketlane.engine.internal.gates.GateMatrices;
import io.ketlane.engine.internal.gates.Matrix2;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Tells a unitary that has no structure, on which a search would only use up its time. */
final class Scrambling {
    private static final List<Gate> PAULIS = List.of(Gate.X, Gate.Y, Gate.Z);

    private Scrambling() {}

    /**
     * Whether it passes as little of each qubit to each other as a random unitary does. A shallow circuit passes far more,
     * and one that mixes by Cliffords passes nothing.
     */
    static boolean isThorough(Dense u) {
        int qubits = Integer.numberOfTrailingZeros(u.rows);
        List<Dense> paulis = new ArrayList<>();
        for (int i = 0; i < 3 * qubits; i++) {
            paulis.add(onQubit(GateMatrices.oneQubit(PAULIS.get(i % 3)), i / 3, u.rows));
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

    private static Dense onQubit(Matrix2 gate, int qubit, int size) {
        Dense matrix = new Dense(size, size);
        for (int r = 0; r < size; r++) {
            for (int c : new int[] {r, r ^ 1 << qubit}) {
                matrix.set(r, c, gate.get(r >> qubit & 1, c >> qubit & 1));
            }
        }
        return matrix;
    }
}
