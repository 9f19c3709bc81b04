package io.ketlane.gloa.internal.shortening.networks;

import io.ketlane.gloa.internal.shortening.steps.Axis;
import io.ketlane.gloa.internal.shortening.steps.Clifford;
import io.ketlane.gloa.internal.shortening.steps.Step;
import java.util.stream.IntStream;

/**
 * For each qubit, the Paulis on the circuit's inputs that its X and Z stand for, after the Cliffords so far. A row is
 * {@code i^phase X^x Z^z}.
 */
final class Tableau {
    /** X then Z for each qubit; each row has its words of x, then its words of z. */
    private final long[][] rows;

    private final int[] phases;
    private final int words;

    Tableau(int qubits) {
        words = Math.ceilDiv(qubits, Long.SIZE);
        rows = new long[2 * qubits][2 * words];
        phases = new int[2 * qubits];
        for (int qubit = 0; qubit < qubits; qubit++) {
            rows[2 * qubit][qubit / Long.SIZE] = 1L << qubit;
            rows[2 * qubit + 1][words + qubit / Long.SIZE] = 1L << qubit;
        }
    }

    /** Applies a step if it is a Clifford. */
    void apply(Step step) {
        if (step instanceof Step.Cx(int control, int target)) {
            multiply(2 * control, 2 * target);
            multiply(2 * target + 1, 2 * control + 1);
        } else if (step instanceof Step.Local(int qubit, Clifford gate)) {
            local(qubit, gate.imageOfX(), gate.imageOfZ());
        }
    }

    /** The Pauli for an axis, as {@link PackedPaulis} holds one. The circuit must be narrow enough for that. */
    long pauli(int qubit, int axis) {
        return word(qubit, axis, 0) | word(qubit, axis, 1) << PackedPaulis.MAX_QUBITS;
    }

    /** The axis of a Pauli's factor on a qubit, or 0. */
    int axisOn(int qubit, long pauli) {
        return (int) ((Axis.X & PackedPaulis.clash(pauli, pauli(qubit, Axis.Z)))
                | (Axis.Z & PackedPaulis.clash(pauli, pauli(qubit, Axis.X))));
    }

    /** The qubits on which a Pauli has a factor. */
    int[] support(long pauli) {
        return IntStream.range(0, rows.length / 2)
                .filter(qubit -> axisOn(qubit, pauli) != 0)
                .toArray();
    }

    /** Its power of i. For one Pauli there are two values, which stand for its two signs. */
    int phase(int qubit, int axis) {
        int x = 2 * qubit;
        return axis == Axis.Y ? (1 + productPhase(x, x + 1)) & 3 : phases[x + axis - 1];
    }

    private void local(int qubit, int imageOfX, int imageOfZ) {
        int x = Math.abs(imageOfX);
        int z = Math.abs(imageOfZ);
        int phaseOfX = phase(qubit, x) + (imageOfX < 0 ? 2 : 0);
        int phaseOfZ = phase(qubit, z) + (imageOfZ < 0 ? 2 : 0);
        for (int i = 0; i < 2 * words; i++) {
            long wordOfX = word(qubit, x, i);
            rows[2 * qubit + 1][i] = word(qubit, z, i);
            rows[2 * qubit][i] = wordOfX;
        }
        phases[2 * qubit] = phaseOfX & 3;
        phases[2 * qubit + 1] = phaseOfZ & 3;
    }

    private long word(int qubit, int axis, int index) {
        return PackedPaulis.along(axis, rows[2 * qubit][index], rows[2 * qubit + 1][index]);
    }

    private void multiply(int row, int by) {
        phases[row] = productPhase(row, by);
        for (int i = 0; i < 2 * words; i++) {
            rows[row][i] ^= rows[by][i];
        }
    }

    private int productPhase(int left, int right) {
        long crossings = 0;
        for (int i = 0; i < words; i++) {
            crossings ^= rows[left][words + i] & rows[right][i];
        }
        return (phases[left] + phases[right] + 2 * Long.bitCount(crossings)) & 3;
    }
}
