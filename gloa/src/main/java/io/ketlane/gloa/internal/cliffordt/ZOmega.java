package io.ketlane.gloa.internal.cliffordt;

import java.math.BigInteger;

/** The number a + bω + cω² + dω³, where ω is exp(iπ/4). So i is ω², and √2 is ω - ω³. */
record ZOmega(BigInteger a, BigInteger b, BigInteger c, BigInteger d) {
    static final ZOmega ZERO = of(0, 0, 0, 0);
    static final ZOmega ONE = of(1, 0, 0, 0);

    static ZOmega of(long a, long b, long c, long d) {
        return new ZOmega(BigInteger.valueOf(a), BigInteger.valueOf(b), BigInteger.valueOf(c), BigInteger.valueOf(d));
    }

    static ZOmega of(BigInteger whole) {
        return new ZOmega(whole, BigInteger.ZERO, BigInteger.ZERO, BigInteger.ZERO);
    }

    ZOmega plus(ZOmega other) {
        return new ZOmega(a.add(other.a), b.add(other.b), c.add(other.c), d.add(other.d));
    }

    ZOmega minus(ZOmega other) {
        return new ZOmega(a.subtract(other.a), b.subtract(other.b), c.subtract(other.c), d.subtract(other.d));
    }

    ZOmega times(ZOmega other) {
        return times(other.a)
                .plus(times(other.b).timesOmegaTo(1))
                .plus(times(other.c).timesOmegaTo(2))
                .plus(times(other.d).timesOmegaTo(3));
    }

    ZOmega times(ZRoot2 factor) {
        return times(factor.a()).plus(timesRootTwo().times(factor.b()));
    }

    /** The product with ω to this power. */
    ZOmega timesOmegaTo(int power) {
        ZOmega product = this;
        for (int left = power & 7; left > 0; left--) {
            product = new ZOmega(product.d.negate(), product.a, product.b, product.c);
        }
        return product;
    }

    /** The complex conjugate. */
    ZOmega adjoint() {
        return new ZOmega(a, d.negate(), c.negate(), b.negate());
    }

    /** The number with -√2 in place of √2. */
    ZOmega conjugate() {
        return new ZOmega(a, b.negate(), c, d.negate());
    }

    ZRoot2 twiceReal() {
        return new ZRoot2(a.shiftLeft(1), b.subtract(d));
    }

    ZRoot2 twiceImaginary() {
        return new ZRoot2(c.shiftLeft(1), b.add(d));
    }

    ZRoot2 absSquared() {
        return new ZRoot2(
                a.multiply(a).add(b.multiply(b)).add(c.multiply(c)).add(d.multiply(d)),
                b.multiply(a.add(c)).add(d.multiply(c.subtract(a))));
    }

    boolean isMultipleOfRootTwo() {
        return a.testBit(0) == c.testBit(0) && b.testBit(0) == d.testBit(0);
    }

    /** This number over √2, of which it must be a multiple. */
    ZOmega overRootTwo() {
        ZOmega twice = timesRootTwo();
        return new ZOmega(twice.a.shiftRight(1), twice.b.shiftRight(1), twice.c.shiftRight(1), twice.d.shiftRight(1));
    }

    /** A greatest common divisor. Rounding each coefficient of a quotient leaves a remainder of smaller norm. */
    ZOmega gcd(ZOmega other) {
        ZOmega larger = this;
        ZOmega smaller = other;
        while (!smaller.equals(ZERO)) {
            ZRoot2 size = smaller.absSquared();
            ZOmega top = larger.times(smaller.adjoint().times(size.conjugate()));
            BigInteger norm = size.norm();
            ZOmega quotient =
                    new ZOmega(nearest(top.a, norm), nearest(top.b, norm), nearest(top.c, norm), nearest(top.d, norm));
            ZOmega remainder = larger.minus(smaller.times(quotient));
            larger = smaller;
            smaller = remainder;
        }
        return larger;
    }

    BigComplex toPoint() {
        return new BigComplex(
                twiceReal().toReal().timesTwoTo(-1), twiceImaginary().toReal().timesTwoTo(-1));
    }

    private ZOmega times(BigInteger whole) {
        return new ZOmega(a.multiply(whole), b.multiply(whole), c.multiply(whole), d.multiply(whole));
    }

    private ZOmega timesRootTwo() {
        return new ZOmega(b.subtract(d), a.add(c), b.add(d), c.subtract(a));
    }

    /** The nearest whole number to a fraction with a positive denominator. */
    private static BigInteger nearest(BigInteger top, BigInteger bottom) {
        BigInteger half = bottom.shiftRight(1);
        return (top.signum() < 0 ? top.subtract(half) : top.add(half)).divide(bottom);
    }
}
