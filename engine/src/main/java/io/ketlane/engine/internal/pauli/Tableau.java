package io.ketlane.engine.internal.pauli;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A Clifford circuit C on any number of qubits, up to a phase, to which gates can be appended. It takes n²/2 bytes.
 *
 * <p>For each qubit's X and Z it holds the <em>preimage</em> {@code C† P C}: the Pauli string on the circuit's inputs
 * that P on its outputs stands for. This is the tableau of the inverse circuit. In that form a gate changes only the
 * rows of its own qubits, in n/64 steps. As a state C|0…0⟩, a qubit has a definite value exactly when the preimage of
 * its Z has no X or Y, and the sign of that preimage gives the value.
 */
public final class Tableau {
    private final int words;

    /** Row 2q is the preimage of qubit q's X, and row 2q + 1 that of its Z. A row has its x words, then its z words. */
    private final long[][] rows;

    /** Whether each row has a minus sign. */
    private final boolean[] negative;

    /** The empty circuit. */
    public Tableau(int qubits) {
        words = Math.ceilDiv(qubits, Long.SIZE);
        rows = new long[2 * qubits][2 * words];
        negative = new boolean[2 * qubits];
        for (int qubit = 0; qubit < qubits; qubit++) {
            rows[2 * qubit][qubit / Long.SIZE] = 1L << qubit;
            rows[2 * qubit + 1][words + qubit / Long.SIZE] = 1L << qubit;
        }
    }

    public int qubits() {
        return rows.length / 2;
    }

    /** Appends a one-qubit gate. */
    public void apply(int qubit, Clifford gate) {
        SignedAxis newX = gate.preimage(Axis.X);
        SignedAxis newZ = gate.preimage(Axis.Z);
        boolean negativeX = isNegative(qubit, newX.axis()) != newX.isNegative();
        boolean negativeZ = isNegative(qubit, newZ.axis()) != newZ.isNegative();
        for (int i = 0; i < 2 * words; i++) {
            long wordOfX = word(qubit, newX.axis(), i);
            rows[2 * qubit + 1][i] = word(qubit, newZ.axis(), i);
            rows[2 * qubit][i] = wordOfX;
        }
        negative[2 * qubit] = negativeX;
        negative[2 * qubit + 1] = negativeZ;
    }

    /** Appends a CX, which copies X from its control to its target, and Z the other way. */
    public void cx(int control, int target) {
        if (control == target) {
            throw new IllegalArgumentException("qubit " + control + " cannot control itself");
        }
        multiply(2 * control, 2 * target);
        multiply(2 * target + 1, 2 * control + 1);
    }

    /** {@code C† P C}, for a Pauli on one qubit. */
    public PauliString preimage(int qubit, Axis axis) {
        long[] x = new long[words];
        long[] z = new long[words];
        Arrays.setAll(x, i -> word(qubit, axis, i));
        Arrays.setAll(z, i -> word(qubit, axis, words + i));
        return PauliString.of(x, z).withPhase(isNegative(qubit, axis) ? 2 : 0);
    }

    /** The x mask of {@link #preimage(int, Axis)} on qubits 0 to 63, without making the string. */
    public long preimageX(int qubit, Axis axis) {
        return word(qubit, axis, 0);
    }

    /** The same for the z mask. */
    public long preimageZ(int qubit, Axis axis) {
        return word(qubit, axis, words);
    }

    /** Whether {@link #preimage(int, Axis)} has a minus sign. */
    public boolean isNegative(int qubit, Axis axis) {
        return switch (axis) {
            case X -> negative[2 * qubit];
            case Z -> negative[2 * qubit + 1];
            // Y is iXZ, and i·i = −1.
            case Y -> productPhase(2 * qubit, 2 * qubit + 1) == 1;
        };
    }

    /** {@code C† P C}. */
    public PauliString preimage(PauliString pauli) {
        PauliString product = PauliString.IDENTITY.withPhase(pauli.phase());
        for (int qubit = 0; qubit < pauli.span(); qubit++) {
            Axis axis = pauli.axis(qubit);
            if (axis != null) {
                product = product.times(preimage(qubit, axis));
            }
        }
        return product;
    }

    /** {@code C P C†}. It reads the whole tableau. */
    public PauliString image(PauliString pauli) {
        PauliString letters = PauliString.IDENTITY;
        for (int qubit = 0; qubit < qubits(); qubit++) {
            Axis axis = imageOn(qubit, pauli);
            if (axis != null) {
                letters = letters.times(PauliString.of(axis, qubit));
            }
        }
        return letters.withPhase(pauli.phase() - preimage(letters).phase());
    }

    /** What {@link #image} has on one qubit, or null for the identity. It reads only that qubit's rows. */
    public @Nullable Axis imageOn(int qubit, PauliString pauli) {
        // The image has an x bit where it anticommutes with Z, and a z bit where it anticommutes with X.
        return Axis.at(symplecticProduct(2 * qubit + 1, pauli), symplecticProduct(2 * qubit, pauli), 0);
    }

    /** Whether the two circuits are equal, up to a phase. */
    public boolean isSameAs(Tableau other) {
        return Arrays.deepEquals(rows, other.rows) && Arrays.equals(negative, other.negative);
    }

    /** One word of the preimage of an axis. Y's is the XOR of the qubit's two rows. */
    private long word(int qubit, Axis axis, int index) {
        return (rows[2 * qubit][index] & -axis.xBit()) ^ (rows[2 * qubit + 1][index] & -axis.zBit());
    }

    /** Multiplies a row by another with which it commutes. */
    private void multiply(int row, int by) {
        negative[row] = productPhase(row, by) == 2;
        for (int i = 0; i < 2 * words; i++) {
            rows[row][i] ^= rows[by][i];
        }
    }

    /** The power of i in the product of two rows, with their signs. */
    private int productPhase(int left, int right) {
        long[] first = rows[left];
        long[] second = rows[right];
        int power = negative[left] == negative[right] ? 0 : 2;
        for (int i = 0; i < words; i++) {
            power += PauliString.productPhase(first[i], first[words + i], second[i], second[words + i]);
        }
        return power & 3;
    }

    private int symplecticProduct(int row, PauliString pauli) {
        int product = 0;
        for (int i = 0; i < words; i++) {
            product ^= PauliString.symplecticProduct(rows[row][i], rows[row][words + i], pauli.x(i), pauli.z(i));
        }
        return product;
    }
}
