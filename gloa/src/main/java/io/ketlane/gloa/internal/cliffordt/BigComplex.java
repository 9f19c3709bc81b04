package io.ketlane.gloa.internal.cliffordt;

import io.ketlane.engine.Complex;

/** A complex number at the precision of {@link BigReal}. */
record BigComplex(BigReal x, BigReal y) {
    static final BigComplex ZERO = new BigComplex(BigReal.ZERO, BigReal.ZERO);
    static final BigComplex ONE = new BigComplex(BigReal.ONE, BigReal.ZERO);

    /** {@code exp(iπ/8)}, the square root of ω. */
    static final BigComplex HALF_OMEGA = new BigComplex(BigReal.ROOT_HALF, BigReal.ROOT_HALF).halfAngle();

    static BigComplex of(Complex z) {
        return new BigComplex(BigReal.of(z.re()), BigReal.of(z.im()));
    }

    BigComplex plus(BigComplex other) {
        return new BigComplex(x.plus(other.x), y.plus(other.y));
    }

    BigComplex minus(BigComplex other) {
        return new BigComplex(x.minus(other.x), y.minus(other.y));
    }

    BigComplex times(BigComplex other) {
        return new BigComplex(
                x.times(other.x).minus(y.times(other.y)), x.times(other.y).plus(y.times(other.x)));
    }

    BigComplex times(BigReal factor) {
        return new BigComplex(x.times(factor), y.times(factor));
    }

    BigComplex adjoint() {
        return new BigComplex(x, y.negated());
    }

    BigReal absSquared() {
        return x.times(x).plus(y.times(y));
    }

    double abs() {
        return Math.sqrt(absSquared().toDouble());
    }

    /** The point of the unit circle in the same direction. */
    BigComplex direction() {
        return times(BigReal.ONE.dividedBy(absSquared().sqrt()));
    }

    /** A square root of a point of the unit circle. */
    BigComplex halfAngle() {
        return (x.toDouble() >= 0 ? plus(ONE) : new BigComplex(y, BigReal.ONE.minus(x))).direction();
    }

    Complex toComplex() {
        return new Complex(x.toDouble(), y.toDouble());
    }
}
