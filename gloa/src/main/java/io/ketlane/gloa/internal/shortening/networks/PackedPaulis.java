package io.ketlane.gloa.internal.shortening.networks;

import io.ketlane.engine.internal.pauli.Axis;
import io.ketlane.engine.internal.pauli.PauliString;
import io.ketlane.engine.internal.pauli.Tableau;

/**
 * Pauli strings on up to 32 qubits, without their signs, packed into one long: the x mask in the low half, and the z
 * mask in the high half. XOR multiplies two. The annealing compares and hashes strings in its innermost loops, where
 * one word takes half the work of two.
 */
final class PackedPaulis {
    static final int MAX_QUBITS = 32;

    private PackedPaulis() {}

    static long x(int qubit) {
        return 1L << qubit;
    }

    static long z(int qubit) {
        return 1L << (MAX_QUBITS + qubit);
    }

    /** The string on a circuit's inputs that an axis of one of its qubits stands for. */
    static long preimage(Tableau tableau, int qubit, Axis axis) {
        return tableau.preimageX(qubit, axis) | tableau.preimageZ(qubit, axis) << MAX_QUBITS;
    }

    static PauliString unpack(long pauli) {
        return PauliString.of(Integer.toUnsignedLong((int) pauli), pauli >>> MAX_QUBITS);
    }

    /** All ones if the two anticommute, and otherwise 0. */
    static long anticommutation(long p, long q) {
        // Each x mask meets only a z mask, whose high half is 0, so it needs no masking of its own.
        return -PauliString.symplecticProduct(p, p >>> MAX_QUBITS, q, q >>> MAX_QUBITS);
    }
}
