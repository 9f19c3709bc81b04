package io.ketlane.gloa.internal.cliffordt;

/**
 * A gate that Clifford+T writes exactly, which is any unitary [[u, -t†ω^turns], [t, u†ω^turns]] / √2^exponent.
 *
 * @param turns from 0 to 7; it is odd just if the number of T gates is
 */
record ExactGate(ZOmega u, ZOmega t, int exponent, int turns) {
    static final ExactGate IDENTITY = powerOfT(0);
    static final ExactGate H = new ExactGate(ZOmega.ONE, ZOmega.ONE, 1, 4);
    static final ExactGate X = new ExactGate(ZOmega.ZERO, ZOmega.ONE, 0, 4);

    static ExactGate powerOfT(int power) {
        return new ExactGate(ZOmega.ONE, ZOmega.ZERO, 0, power & 7);
    }

    /** What a quaternion's entries are multiplied by to be those of a gate with this many turns. */
    static BigComplex phase(int turns) {
        BigComplex whole = ZOmega.ONE.turned(turns / 2).toPoint();
        return turns % 2 == 0 ? whole : whole.times(BigComplex.HALF_OMEGA);
    }

    /** The product, in which the other gate acts first. */
    ExactGate times(ExactGate other) {
        ZOmega lower = other.t.turned(turns);
        return new ExactGate(
                u.times(other.u).minus(t.adjoint().times(lower)),
                t.times(other.u).plus(u.adjoint().times(lower)),
                exponent + other.exponent,
                (turns + other.turns) & 7);
    }

    ExactGate inverse() {
        return new ExactGate(u.adjoint(), t.turned(4 - turns), exponent, -turns & 7);
    }

    BigUnitary toQuaternion() {
        BigComplex factor = phase(turns).adjoint().times(BigReal.rootTwoTo(-exponent));
        return new BigUnitary(u.toPoint().times(factor), t.toPoint().times(factor));
    }
}
