package io.ketlane.hhl;

/** How QSVT holds the matrix in a unitary. */
public enum Encoding {
    /** Whichever suits the matrix. */
    AUTO,
    /** A term for each diagonal that has an entry. */
    BANDED,
    /** A sum of permutations times diagonals, about as many as the longest row or column has entries. */
    SPARSE,
    /** A sum of Pauli products. */
    PAULI,
    /** One ancilla and dense gates, for up to 2,048 unknowns. */
    DENSE
}
