package io.ketlane.gloa.internal.shortening.networks;

/**
 * A two-qubit Clifford, apart from the one-qubit Cliffords around it: one CX, in any basis. It is the gate "p controls
 * q", for a Pauli p on qubit {@code a} and a Pauli q on qubit {@code b}, both written on the circuit's inputs.
 *
 * <p>A link keeps p in a's {@link PauliPlane} and q in b's. It multiplies a's other two Paulis by q, and b's other two
 * by p. For example, a first CX from qubit 0 to 1 has p = Z₀ and q = X₁, and leaves the planes {Z₀, X₀X₁, Y₀X₁} and
 * {X₁, Z₀Z₁, Z₀Y₁}.
 *
 * @param besideP another Pauli of a's plane after the link
 * @param besideQ the same for b
 * @param onA a bit for each rotation whose Pauli is in a's plane after the link
 * @param onB the same for b
 */
record PauliLink(int a, int b, long p, long q, long besideP, long besideQ, long onA, long onB) {
    PauliPlane after(int qubit) {
        return qubit == a ? new PauliPlane(p, besideP) : new PauliPlane(q, besideQ);
    }

    PauliPlane before(int qubit) {
        return qubit == a ? new PauliPlane(p, besideP ^ q) : new PauliPlane(q, besideQ ^ p);
    }
}
