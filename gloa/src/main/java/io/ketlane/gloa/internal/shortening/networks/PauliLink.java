package io.ketlane.gloa.internal.shortening.networks;

/**
 * A two-qubit Clifford, apart from the one-qubit Cliffords around it. It is named by Paulis on the circuit's inputs.
 *
 * <p>At any time a qubit's three axes stand for three such Paulis, its <em>plane</em>. A link keeps {@code p} on qubit
 * {@code a} and {@code q} on {@code b}, multiplies a's other two by q, and multiplies b's other two by p. A first CX from
 * qubit 0 to 1 has p = Z₀ and q = X₁, and leaves the planes {Z₀, X₀X₁, Y₀X₁} and {X₁, Z₀Z₁, Z₀Y₁}. A rotation can run
 * wherever its Pauli is in a plane.
 *
 * @param besideP another Pauli of a's plane after the link
 * @param besideQ the same for b
 * @param onA the rotations whose Paulis are in a's plane after the link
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
