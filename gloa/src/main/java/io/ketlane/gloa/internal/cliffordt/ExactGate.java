package io.ketlane.gloa.internal.cliffordt;

/**
 * A gate that Clifford+T writes exactly. Those are the unitaries [[u, −t†ω^j], [t, u†ω^j]] / √2^exponent.
 *
 * @param omegaPower j, from 0 to 7. It is odd exactly when the number of T gates is
 */
record ExactGate(ZOmega u, ZOmega t, int exponent, int omegaPower) {
    static final ExactGate IDENTITY = powerOfT(0);
    static final ExactGate H = new ExactGate(ZOmega.ONE, ZOmega.ONE, 1, 4);
    static final ExactGate X = new ExactGate(ZOmega.ZERO, ZOmega.ONE, 0, 4);

    static ExactGate powerOfT(int power) {
        return new ExactGate(ZOmega.ONE, ZOmega.ZERO, 0, power & 7);
    }

    /**
     * The phase that takes a {@link BigUnitary}, whose determinant is 1, to a gate whose determinant is this power of
     * ω.
     */
    static BigComplex phase(int omegaPower) {
        BigComplex whole = ZOmega.ONE.timesOmegaTo(omegaPower / 2).toPoint();
        return omegaPower % 2 == 0 ? whole : whole.times(BigComplex.HALF_OMEGA);
    }

    /** The product, in which the other gate acts first. */
    ExactGate times(ExactGate other) {
        ZOmega lower = other.t.timesOmegaTo(omegaPower);
        return new ExactGate(
                u.times(other.u).minus(t.adjoint().times(lower)),
                t.times(other.u).plus(u.adjoint().times(lower)),
                exponent + other.exponent,
                (omegaPower + other.omegaPower) & 7);
    }

    ExactGate inverse() {
        return new ExactGate(u.adjoint(), t.timesOmegaTo(4 - omegaPower), exponent, -omegaPower & 7);
    }

    BigUnitary toUnitary() {
        BigComplex factor = phase(omegaPower).adjoint().times(BigReal.rootTwoTo(-exponent));
        return new BigUnitary(u.toPoint().times(factor), t.toPoint().times(factor));
    }
}
