package io.ketlane.gloa.internal.shortening.networks;

/** The Paulis on the circuit's inputs that one qubit's three axes stand for: u, v and their product. */
record PauliPlane(long u, long v) {
    /** u, v and their product, for the indices 0, 1 and 2. */
    long member(int index) {
        // Masks in place of branches, since the index is random.
        long parts = index + 1L;
        return (u & -(parts & 1)) ^ (v & -(parts >> 1));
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
        return (u & PackedPaulis.anticommutation(pauli, v)) ^ (v & PackedPaulis.anticommutation(pauli, u));
    }
}
