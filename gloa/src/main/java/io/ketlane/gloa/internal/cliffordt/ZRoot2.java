package io.ketlane.gloa.internal.cliffordt;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** The number a + b√2. */
record ZRoot2(BigInteger a, BigInteger b) {
    static final ZRoot2 ONE = of(1, 0);

    /** The logarithm of λ = 1 + √2, whose powers and their negatives are all the units. */
    static final double LOG_LAMBDA = Math.log(1 + Math.sqrt(2));

    static ZRoot2 of(long a, long b) {
        return new ZRoot2(BigInteger.valueOf(a), BigInteger.valueOf(b));
    }

    static ZRoot2 twoTo(int power) {
        return new ZRoot2(BigInteger.ONE.shiftLeft(power), BigInteger.ZERO);
    }

    static ZRoot2 lambdaTo(int power) {
        if (Math.abs(power) <= 1) {
            return power == 0 ? ONE : of(power, 1);
        }
        ZRoot2 half = lambdaTo(power / 2);
        return half.times(half).times(lambdaTo(power % 2));
    }

    /** A number that is within 1.21 of {@code value}, and whose conjugate is within 1.21 of {@code conjugate}. */
    static ZRoot2 near(BigReal value, BigReal conjugate) {
        return new ZRoot2(
                value.plus(conjugate).timesTwoTo(-1).rounded(),
                value.minus(conjugate).times(BigReal.ROOT_HALF).timesTwoTo(-1).rounded());
    }

    ZRoot2 plus(ZRoot2 other) {
        return new ZRoot2(a.add(other.a), b.add(other.b));
    }

    ZRoot2 minus(ZRoot2 other) {
        return new ZRoot2(a.subtract(other.a), b.subtract(other.b));
    }

    ZRoot2 negated() {
        return new ZRoot2(a.negate(), b.negate());
    }

    ZRoot2 times(ZRoot2 other) {
        return new ZRoot2(
                a.multiply(other.a).add(b.multiply(other.b).shiftLeft(1)),
                a.multiply(other.b).add(b.multiply(other.a)));
    }

    ZRoot2 conjugate() {
        return new ZRoot2(a, b.negate());
    }

    /** The product with its conjugate. */
    BigInteger norm() {
        return a.multiply(a).subtract(b.multiply(b).shiftLeft(1));
    }

    boolean isZero() {
        return a.signum() == 0 && b.signum() == 0;
    }

    /** Whether it and its conjugate are both positive. */
    boolean isDoublyPositive() {
        return a.signum() > 0 && norm().signum() > 0;
    }

    boolean isMultipleOfRootTwo() {
        return !a.testBit(0);
    }

    /** This number over √2, of which it must be a multiple. */
    ZRoot2 overRootTwo() {
        return new ZRoot2(b, a.shiftRight(1));
    }

    /** The quotient, or null if there is a remainder. */
    @Nullable
    ZRoot2 over(ZRoot2 divisor) {
        ZRoot2 top = times(divisor.conjugate());
        BigInteger bottom = divisor.norm();
        BigInteger[] first = top.a.divideAndRemainder(bottom);
        BigInteger[] second = top.b.divideAndRemainder(bottom);
        return first[1].signum() == 0 && second[1].signum() == 0 ? new ZRoot2(first[0], second[0]) : null;
    }

    BigReal toReal() {
        return BigReal.of(a).plus(BigReal.ROOT_TWO.times(b));
    }
}
