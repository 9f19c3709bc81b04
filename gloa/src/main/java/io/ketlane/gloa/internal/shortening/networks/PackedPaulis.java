package io.ketlane.gloa.internal.shortening.networks;

/** A product of Paulis without its sign, as a long: X's in the low half and Z's in the high. XOR multiplies two. */
final class PackedPaulis {
    static final int MAX_QUBITS = 32;

    private PackedPaulis() {}

    static long x(int qubit) {
        return 1L << qubit;
    }

    static long z(int qubit) {
        return 1L << (MAX_QUBITS + qubit);
    }

    /** All ones if the two anticommute, and otherwise 0. */
    static long clash(long p, long q) {
        return -(Long.bitCount(p & Long.rotateLeft(q, MAX_QUBITS)) & 1L);
    }

    /** What an axis stands for on a qubit whose X and Z stand for these. */
    static long along(int axis, long x, long z) {
        return (x & -(axis & 1L)) ^ (z & -(long) (axis >> 1));
    }

    /** The factor of {@code p} on a qubit where two of the axes stand for {@code u} and {@code v}. */
    static long factor(long p, long u, long v) {
        return (u & clash(p, v)) ^ (v & clash(p, u));
    }
}
