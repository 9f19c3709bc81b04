package io.ketlane.gloa.internal.rings;

import io.ketlane.engine.Complex;

/** A complex number at the precision of {@link Real}. */
record Point(Real x, Real y) {
    static final Point ZERO = new Point(Real.ZERO, Real.ZERO);
    static final Point ONE = new Point(Real.ONE, Real.ZERO);

    /** {@code exp(iπ/8)}, the square root of ω. */
    static final Point HALF_OMEGA = new Point(Real.ROOT_HALF, Real.ROOT_HALF).halfAngle();

    static Point of(Complex z) {
        return new Point(Real.of(z.re()), Real.of(z.im()));
    }

    Point plus(Point other) {
        return new Point(x.plus(other.x), y.plus(other.y));
    }

    Point minus(Point other) {
        return new Point(x.minus(other.x), y.minus(other.y));
    }

    Point times(Point other) {
        return new Point(
                x.times(other.x).minus(y.times(other.y)), x.times(other.y).plus(y.times(other.x)));
    }

    Point times(Real factor) {
        return new Point(x.times(factor), y.times(factor));
    }

    Point adjoint() {
        return new Point(x, y.negated());
    }

    Real absSquared() {
        return x.times(x).plus(y.times(y));
    }

    double abs() {
        return Math.sqrt(absSquared().toDouble());
    }

    /** The point of the unit circle in the same direction. */
    Point direction() {
        return times(Real.ONE.dividedBy(absSquared().sqrt()));
    }

    /** A square root of a point of the unit circle. */
    Point halfAngle() {
        return (x.toDouble() >= 0 ? plus(ONE) : new Point(y, Real.ONE.minus(x))).direction();
    }

    Complex toComplex() {
        return new Complex(x.toDouble(), y.toDouble());
    }
}
