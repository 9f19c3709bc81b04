package io.ketlane.gloa.internal.shortening.networks;

/**
 * The three Paulis on the circuit's inputs that one qubit's X, Y and Z stand for at some time: u, v and their product.
 * With the identity they form a plane over GF(2). A one-qubit Clifford only permutes them, so the plane changes only at
 * a link. A rotation can run on a qubit whenever its Pauli is in that qubit's plane.
 */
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

    /** One of its Paulis other than the given one. */
    long beside(long pauli) {
        return pauli == u ? v : u;
    }

    /** The factor that any Pauli has on this qubit, as a member of the plane, or 0 for the identity. */
    long factorOf(long pauli) {
        return (u & PackedPaulis.anticommutation(pauli, v)) ^ (v & PackedPaulis.anticommutation(pauli, u));
    }
}
