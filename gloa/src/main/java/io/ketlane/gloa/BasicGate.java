package io.ketlane.gloa;

import io.ketlane.engine.Gate;
import io.ketlane.engine.Operation;
import java.util.Locale;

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

    String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    Gate gate(double angle) {
        return switch (this) {
            case RX -> Gate.rx(angle);
            case RY -> Gate.ry(angle);
            case RZ -> Gate.rz(angle);
            case RZZ -> Gate.gphase(angle);
            case P -> Gate.p(angle);
            case X -> Gate.X;
            case Y -> Gate.Y;
            case Z -> Gate.Z;
            case V -> Gate.SX;
            case VDG -> Gate.SXDG;
            case S -> Gate.S;
            case SDG -> Gate.SDG;
            case T -> Gate.T;
            case TDG -> Gate.TDG;
            case H -> Gate.H;
        };
    }

    /** A negative control is none. */
    Operation.Unitary on(int target, int control, double angle) {
        if (this == RZZ) {
            return control < 0 ? Operation.of(gate(angle)) : Operation.of(Gate.p(angle), control);
        }
        Operation.Unitary plain = Operation.of(gate(angle), target);
        return control < 0 ? plain : plain.controlledBy(control);
    }
}
