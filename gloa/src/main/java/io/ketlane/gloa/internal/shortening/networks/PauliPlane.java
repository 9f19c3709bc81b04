package io.ketlane.gloa.internal.shortening.networks;

/** The Paulis on the circuit's inputs that one qubit's three axes stand for: u, v and their product. */
record PauliPlane(long u, long v) {
    long along(int axis) {
        return PackedPaulis.along(axis, u, v);
    }

    boolean holds(long pauli) {
        return pauli == u || pauli == v || pauli == (u ^ v);
    }

    /** Another of its Paulis than this. */
    long beside(long pauli) {
        return pauli == u ? v : u;
    }

    /** The factor of a Pauli on this qubit, or 0. */
    long factorOf(long pauli) {
        return PackedPaulis.factor(pauli, u, v);
    }
}
