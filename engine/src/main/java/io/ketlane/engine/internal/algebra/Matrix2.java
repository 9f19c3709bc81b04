package io.ketlane.engine.internal.algebra;

import io.ketlane.engine.Complex;
import io.ketlane.engine.ComplexMatrix;

/** The complex matrix [[a, b], [c, d]], flat so that products of one-qubit gates are cheap. */
public record Matrix2(double ar, double ai, double br, double bi, double cr, double ci, double dr, double di) {
    /** Entries below this are rounding error: dropping one changes a state by less than applying it would. */
    public static final double ZERO_TOLERANCE = 1e-15;

    public static final Matrix2 IDENTITY = new Matrix2(1, 0, 0, 0, 0, 0, 1, 0);
    public static final Matrix2 X = new Matrix2(0, 0, 1, 0, 1, 0, 0, 0);
    public static final Matrix2 Y = new Matrix2(0, 0, 0, -1, 0, 1, 0, 0);
    public static final Matrix2 Z = new Matrix2(1, 0, 0, 0, 0, 0, -1, 0);
    public static final Matrix2 H = new Matrix2(1, 0, 1, 0, 1, 0, -1, 0).times(Math.sqrt(0.5), 0);

    /** The factors of {@code exp(i global) exp(i after Z) [[cos, -sin], [sin, cos]] exp(i before Z)}; cos, sin ≥ 0. */
    public record Euler(double before, double cos, double sin, double after, double global) {}

    public static Matrix2 of(double[] m, int at) {
        return new Matrix2(m[at], m[at + 1], m[at + 2], m[at + 3], m[at + 4], m[at + 5], m[at + 6], m[at + 7]);
    }

    public static Matrix2 of(Complex a, Complex b, Complex c, Complex d) {
        return new Matrix2(a.re(), a.im(), b.re(), b.im(), c.re(), c.im(), d.re(), d.im());
    }

    public void copyTo(double[] m, int at) {
        m[at] = ar;
        m[at + 1] = ai;
        m[at + 2] = br;
        m[at + 3] = bi;
        m[at + 4] = cr;
        m[at + 5] = ci;
        m[at + 6] = dr;
        m[at + 7] = di;
    }

    public double[] toArray() {
        return new double[] {ar, ai, br, bi, cr, ci, dr, di};
    }

    public ComplexMatrix toMatrix() {
        return ComplexMatrix.ofInterleaved(2, 2, toArray());
    }

    public Complex get(int row, int column) {
        if (row == 0) {
            return column == 0 ? new Complex(ar, ai) : new Complex(br, bi);
        }
        return column == 0 ? new Complex(cr, ci) : new Complex(dr, di);
    }

    public Matrix2 times(Matrix2 o) {
        return new Matrix2(
                ar * o.ar - ai * o.ai + br * o.cr - bi * o.ci,
                ar * o.ai + ai * o.ar + br * o.ci + bi * o.cr,
                ar * o.br - ai * o.bi + br * o.dr - bi * o.di,
                ar * o.bi + ai * o.br + br * o.di + bi * o.dr,
                cr * o.ar - ci * o.ai + dr * o.cr - di * o.ci,
                cr * o.ai + ci * o.ar + dr * o.ci + di * o.cr,
                cr * o.br - ci * o.bi + dr * o.dr - di * o.di,
                cr * o.bi + ci * o.br + dr * o.di + di * o.dr);
    }

    public Matrix2 times(double re, double im) {
        return times(new Matrix2(re, im, 0, 0, 0, 0, re, im));
    }

    public Matrix2 adjoint() {
        return new Matrix2(ar, -ai, cr, -ci, br, -bi, dr, -di);
    }

    public boolean isDiagonal() {
        return Math.abs(br) + Math.abs(bi) + Math.abs(cr) + Math.abs(ci) < ZERO_TOLERANCE;
    }

    public boolean isAntiDiagonal() {
        return Math.abs(ar) + Math.abs(ai) + Math.abs(dr) + Math.abs(di) < ZERO_TOLERANCE;
    }

    public boolean isIdentity() {
        return ar == 1 && dr == 1 && ai == 0 && di == 0 && br == 0 && bi == 0 && cr == 0 && ci == 0;
    }

    /** Whether a unitary takes each basis state to one basis state, up to a phase and this tolerance. */
    public boolean isMonomial(double tolerance) {
        return Math.abs(ar) + Math.abs(ai) <= tolerance || Math.abs(cr) + Math.abs(ci) <= tolerance;
    }

    /** Whether a unitary splits each basis state evenly, as H does, so that it turns Z into an axis on the equator. */
    public boolean isBalanced(double tolerance) {
        return Math.abs(ar * ar + ai * ai - cr * cr - ci * ci) <= tolerance;
    }

    /** A unitary that {@link #isMonomial} to some tolerance, with its two small entries made 0. */
    public Matrix2 toMonomial() {
        return ar * ar + ai * ai > 0.5
                ? new Matrix2(ar, ai, 0, 0, 0, 0, dr, di)
                : new Matrix2(0, 0, br, bi, cr, ci, 0, 0);
    }

    /** {@code exp(i angle Z)}. */
    public static Matrix2 phase(double angle) {
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        return new Matrix2(cos, sin, 0, 0, 0, 0, cos, -sin);
    }

    /** Whether factoring it as a unitary would change it by no more than rounding does. */
    public boolean isUnitary() {
        Matrix2 p = times(adjoint());
        return Math.abs(p.ar - 1) + Math.abs(p.dr - 1) + Math.abs(p.br) + Math.abs(p.bi) < 1e-14;
    }

    public boolean isCloseTo(Matrix2 o) {
        return Math.abs(ar - o.ar)
                        + Math.abs(ai - o.ai)
                        + Math.abs(br - o.br)
                        + Math.abs(bi - o.bi)
                        + Math.abs(cr - o.cr)
                        + Math.abs(ci - o.ci)
                        + Math.abs(dr - o.dr)
                        + Math.abs(di - o.di)
                < 2 * ZERO_TOLERANCE;
    }

    /** Half the determinant's phase: dividing it out leaves determinant 1. */
    public double globalPhase() {
        return Math.atan2(ar * di + ai * dr - br * ci - bi * cr, ar * dr - ai * di - br * cr + bi * ci) / 2;
    }

    /** Factors a unitary. */
    public Euler euler() {
        return euler(globalPhase());
    }

    /** Factors a unitary that has determinant 1 once {@code exp(i global)} is divided out. */
    public Euler euler(double global) {
        double sum = Math.atan2(ai, ar) - global;
        double difference = global - Math.atan2(ci, cr);
        return new Euler(
                (sum - difference) / 2,
                Math.sqrt(ar * ar + ai * ai),
                Math.sqrt(cr * cr + ci * ci),
                (sum + difference) / 2,
                global);
    }

    /** A unitary V for which {@code V† · this · V} is diagonal, when this is unitary. */
    public Matrix2 eigenbasis() {
        Complex unphase = Complex.phase(-globalPhase());
        Matrix2 special = times(unphase.re(), unphase.im());
        // A special unitary is cos t − i sin t (n·σ), and V turns the z axis onto n.
        double x = -special.ci;
        double y = special.cr;
        double polar = Math.atan2(Math.hypot(x, y), -special.ai);
        Complex azimuth = Complex.phase(Math.atan2(y, x));
        Complex cos = Complex.of(Math.cos(polar / 2));
        double sin = Math.sin(polar / 2);
        return of(cos, azimuth.conjugate().times(-sin), azimuth.times(sin), cos);
    }
}
