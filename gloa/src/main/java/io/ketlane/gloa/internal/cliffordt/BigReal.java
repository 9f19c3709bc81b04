package io.ketlane.gloa.internal.cliffordt;

import java.math.BigInteger;

/**
 * A real number with 320 bits after the point. Doubles are not enough: at an accuracy of ε, a rotation's region is ε²
 * deep, and lies among lattice points whose coordinates reach 1/ε².
 */
record BigReal(BigInteger scaled) {
    private static final int BITS = 320;

    static final BigReal ZERO = of(BigInteger.ZERO);
    static final BigReal ONE = of(BigInteger.ONE);
    static final BigReal ROOT_TWO = of(BigInteger.TWO).sqrt();
    static final BigReal ROOT_HALF = ROOT_TWO.timesTwoTo(-1);

    static BigReal of(BigInteger whole) {
        return new BigReal(whole.shiftLeft(BITS));
    }

    static BigReal of(double value) {
        int exponent = Math.getExponent(value) - 52;
        return new BigReal(
                BigInteger.valueOf((long) Math.scalb(value, -exponent)).shiftLeft(BITS + exponent));
    }

    /** {@code √2^power}. */
    static BigReal rootTwoTo(int power) {
        return (power % 2 == 0 ? ONE : ROOT_TWO).timesTwoTo(power >> 1);
    }

    BigReal plus(BigReal other) {
        return new BigReal(scaled.add(other.scaled));
    }

    BigReal minus(BigReal other) {
        return new BigReal(scaled.subtract(other.scaled));
    }

    BigReal negated() {
        return new BigReal(scaled.negate());
    }

    BigReal times(BigReal other) {
        return new BigReal(scaled.multiply(other.scaled).shiftRight(BITS));
    }

    BigReal times(BigInteger whole) {
        return new BigReal(scaled.multiply(whole));
    }

    BigReal timesTwoTo(int power) {
        return new BigReal(scaled.shiftLeft(power));
    }

    BigReal dividedBy(BigReal other) {
        return new BigReal(scaled.shiftLeft(BITS).divide(other.scaled));
    }

    BigReal sqrt() {
        return new BigReal(scaled.shiftLeft(BITS).sqrt());
    }

    BigInteger rounded() {
        return scaled.shiftRight(BITS - 1).add(BigInteger.ONE).shiftRight(1);
    }

    double toDouble() {
        return Math.scalb(scaled.doubleValue(), -BITS);
    }
}
