package io.ketlane.gloa.internal.rings;

import io.ketlane.engine.Complex;
import io.ketlane.engine.internal.gates.Matrix2;

/** The unitary [[u, -t†], [t, u†]] of determinant 1. It and its negative are the same gate. */
record Quaternion(Point u, Point t) {
    /** The nearest one to a matrix that is about unitary, up to a phase. */
    static Quaternion of(Matrix2 gate) {
        // An error in this phase changes the result only in the second order.
        Point unphase = Point.of(Complex.phase(-gate.globalPhase()));
        Point u = Point.of(gate.get(0, 0))
                .times(unphase)
                .plus(Point.of(gate.get(1, 1)).times(unphase).adjoint());
        Point t = Point.of(gate.get(1, 0))
                .times(unphase)
                .minus(Point.of(gate.get(0, 1)).times(unphase).adjoint());
        Real scale = Real.ONE.dividedBy(u.absSquared().plus(t.absSquared()).sqrt());
        return new Quaternion(u.times(scale), t.times(scale));
    }

    Quaternion times(Quaternion other) {
        return new Quaternion(
                u.times(other.u).minus(t.adjoint().times(other.t)),
                t.times(other.u).plus(u.adjoint().times(other.t)));
    }

    Quaternion inverse() {
        return new Quaternion(u.adjoint(), Point.ZERO.minus(t));
    }

    /** The operator distance, at the best global phase. */
    double distanceTo(Quaternion other) {
        double apart = Math.hypot(u.minus(other.u).abs(), t.minus(other.t).abs());
        return apart < 1
                ? apart
                : Math.min(
                        apart, Math.hypot(u.plus(other.u).abs(), t.plus(other.t).abs()));
    }

    Matrix2 toMatrix() {
        Complex a = u.toComplex();
        Complex c = t.toComplex();
        return Matrix2.of(a, c.conjugate().times(-1), c, a.conjugate());
    }
}
