package io.ketlane.gloa;

/** The one-qubit gates that candidates are made of. Each may also take one control. */
public enum BasicGate {
    /** Rotation about x. */
    RX,
    /** Rotation about y. */
    RY,
    /** Rotation about z. */
    RZ,
    /** The paper's Rzz, {@code exp(iθ)·I}, which with a control is a phase on that control. Not OpenQASM's rzz. */
    RZZ,
    /** The phase gate. */
    P,
    /** Pauli X. */
    X,
    /** Pauli Y. */
    Y,
    /** Pauli Z. */
    Z,
    /** The square root of X. */
    V,
    /** The inverse of V. */
    VDG,
    /** The square root of Z. */
    S,
    /** The inverse of S. */
    SDG,
    /** The square root of S. */
    T,
    /** The inverse of T. */
    TDG,
    /** Hadamard. */
    H;

    /** Whether it takes an angle. */
    public boolean hasAngle() {
        return compareTo(P) <= 0;
    }
}
