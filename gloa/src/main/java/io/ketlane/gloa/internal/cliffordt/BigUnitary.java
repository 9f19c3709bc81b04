package io.ketlane.gloa.internal.cliffordt;

import io.ketlane.engine.Complex;
import io.ketlane.engine.internal.algebra.Matrix2;

/** The unitary [[u, -t†], [t, u†]] of determinant 1. It and its negative are the same gate. */
record BigUnitary(BigComplex u, BigComplex t) {
    /** The nearest one to a matrix that is about unitary, up to a phase. */
    static BigUnitary of(Matrix2 gate) {
        // An error in this phase changes the result only in the second order.
        BigComplex unphase = BigComplex.of(Complex.phase(-gate.globalPhase()));
        BigComplex u = BigComplex.of(gate.get(0, 0))
                .times(unphase)
                .plus(BigComplex.of(gate.get(1, 1)).times(unphase).adjoint());
        BigComplex t = BigComplex.of(gate.get(1, 0))
                .times(unphase)
                .minus(BigComplex.of(gate.get(0, 1)).times(unphase).adjoint());
        BigReal scale =
                BigReal.ONE.dividedBy(u.absSquared().plus(t.absSquared()).sqrt());
        return new BigUnitary(u.times(scale), t.times(scale));
    }

    BigUnitary times(BigUnitary other) {
        return new BigUnitary(
                u.times(other.u).minus(t.adjoint().times(other.t)),
                t.times(other.u).plus(u.adjoint().times(other.t)));
    }

    BigUnitary inverse() {
        return new BigUnitary(u.adjoint(), BigComplex.ZERO.minus(t));
    }

    /** The operator distance, at the best global phase. */
    double distanceTo(BigUnitary other) {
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
