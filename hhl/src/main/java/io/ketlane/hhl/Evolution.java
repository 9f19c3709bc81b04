package io.ketlane.hhl;

/** How the controlled exp(iAt) blocks are made. */
public enum Evolution {
    /** As diagonals in A's eigenbasis, with one dense gate before the circuit and one after. */
    EXACT,
    /** In elementary gates, from a Pauli decomposition: exactly if its terms commute, else by Trotter-Suzuki. */
    PAULI,
    /** In elementary gates, by synthesizing each block, and then shortening a small circuit as a whole. */
    GLOA
}
