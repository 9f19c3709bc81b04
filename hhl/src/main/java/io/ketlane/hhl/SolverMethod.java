package io.ketlane.hhl;

/** The quantum algorithm that inverts the matrix. */
public enum SolverMethod {
    /** Phase estimation, after Harrow, Hassidim and Lloyd. Its qubits grow with the condition number. */
    HHL,
    /** The quantum singular value transformation. Its depth grows with the condition number, and its qubits do not. */
    QSVT
}
