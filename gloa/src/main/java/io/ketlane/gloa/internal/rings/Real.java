package io.ketlane.gloa.internal.rings;

import java.math.BigInteger;

/**
 * A real number with 320 bits after the point. At an accuracy of ε a rotation's region is ε² deep, and is placed among
 * lattice points whose coordinates reach 1/ε², which no double can do.
 */
record Real(BigInteger scaled) {
    private static final int BITS = 320;

    static final Real ZERO = of(BigInteger.ZERO);
    static final Real ONE = of(BigInteger.ONE);
    static final Real ROOT_TWO = of(BigInteger.TWO).sqrt();
    static final Real ROOT_HALF = ROOT_TWO.timesTwoTo(-1);

    static Real of(BigInteger whole) {
        return new Real(whole.shiftLeft(BITS));
    }

    static Real of(double value) {
        int exponent = Math.getExponent(value) - 52;
        return new Real(BigInteger.valueOf((long) Math.scalb(value, -exponent)).shiftLeft(BITS + exponent));
    }

    /** {@code √2^power}. */
    static Real rootTwoTo(int power) {
        return (power % 2 == 0 ? ONE : ROOT_TWO).timesTwoTo(power >> 1);
    }

    Real plus(Real other) {
        return new Real(scaled.add(other.scaled));
    }

    Real minus(Real other) {
        return new Real(scaled.subtract(other.scaled));
    }

    Real negated() {
        return new Real(scaled.negate());
    }

    Real times(Real other) {
        return new Real(scaled.multiply(other.scaled).shiftRight(BITS));
    }

    Real times(BigInteger whole) {
        return new Real(scaled.multiply(whole));
    }

    Real timesTwoTo(int power) {
        return new Real(scaled.shiftLeft(power));
    }

    Real dividedBy(Real other) {
        return new Real(scaled.shiftLeft(BITS).divide(other.scaled));
    }

    Real sqrt() {
        return new Real(scaled.shiftLeft(BITS).sqrt());
    }

    BigInteger rounded() {
        return scaled.shiftRight(BITS - 1).add(BigInteger.ONE).shiftRight(1);
    }

    double toDouble() {
        return Math.scalb(scaled.doubleValue(), -BITS);
    }
}
