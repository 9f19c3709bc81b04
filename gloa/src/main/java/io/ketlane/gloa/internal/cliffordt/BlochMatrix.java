package io.ketlane.gloa.internal.cliffordt;

import io.ketlane.engine.internal.pauli.Axis;
import io.ketlane.engine.internal.pauli.Clifford;
import io.ketlane.engine.internal.pauli.SignedAxis;

/**
 * An exact gate as a rotation of the Bloch sphere, which has no global phase. Column j is the image of axis j, over
 * {@code √2^tCount} in lowest terms. That exponent is the fewest T gates that write the gate.
 */
record BlochMatrix(Row x, Row y, Row z, int tCount) {
    /** One row's numerators. */
    record Row(ZRoot2 first, ZRoot2 second, ZRoot2 third) {
        Row plus(Row other) {
            return new Row(first.plus(other.first), second.plus(other.second), third.plus(other.third));
        }

        Row negated() {
            return new Row(first.negated(), second.negated(), third.negated());
        }

        Row overRootTwo() {
            return new Row(first.overRootTwo(), second.overRootTwo(), third.overRootTwo());
        }

        boolean isMultipleOfRootTwo() {
            return first.isMultipleOfRootTwo() && second.isMultipleOfRootTwo() && third.isMultipleOfRootTwo();
        }
    }

    static BlochMatrix of(ExactGate gate) {
        ZOmega u = gate.u();
        ZOmega t = gate.t();
        ZOmega uu = u.times(u).adjoint();
        ZOmega tt = t.times(t);
        ZOmega ut = u.times(t);
        // The lower left entries of the images of X, Y and Z, which are x + iy.
        ZOmega ofX = uu.timesOmegaTo(gate.omegaPower()).minus(tt.timesOmegaTo(-gate.omegaPower()));
        ZOmega ofY = uu.timesOmegaTo(gate.omegaPower() + 2).minus(tt.timesOmegaTo(-gate.omegaPower() - 2));
        ZOmega ofZ = u.adjoint().times(t).times(ZRoot2.twoTo(1));
        Row heights = new Row(
                ut.timesOmegaTo(4 - gate.omegaPower()).twiceReal(),
                ut.timesOmegaTo(2 - gate.omegaPower()).twiceReal(),
                u.absSquared().minus(t.absSquared()));
        BlochMatrix matrix = new BlochMatrix(
                new Row(ofX.twiceReal(), ofY.twiceReal(), ofZ.twiceReal()),
                new Row(ofX.twiceImaginary(), ofY.twiceImaginary(), ofZ.twiceImaginary()),
                heights.plus(heights),
                2 * gate.exponent() + 2);
        while (matrix.x.isMultipleOfRootTwo() && matrix.y.isMultipleOfRootTwo() && matrix.z.isMultipleOfRootTwo()) {
            matrix = new BlochMatrix(
                    matrix.x.overRootTwo(), matrix.y.overRootTwo(), matrix.z.overRootTwo(), matrix.tCount - 1);
        }
        return matrix;
    }

    /** The gate, if its T count is 0. Each column then has a single entry, which is ±1. */
    Clifford toClifford() {
        return Clifford.ofImages(direction(x.first, y.first, z.first), direction(x.third, y.third, z.third));
    }

    private static SignedAxis direction(ZRoot2 x, ZRoot2 y, ZRoot2 z) {
        boolean negative = x.plus(y).plus(z).a().signum() < 0;
        if (!x.isZero()) {
            return SignedAxis.of(Axis.X, negative);
        }
        return SignedAxis.of(y.isZero() ? Axis.Z : Axis.Y, negative);
    }

    /** This, followed by H. */
    BlochMatrix thenH() {
        return new BlochMatrix(z, y.negated(), x, tCount);
    }

    /** This, followed by S. */
    BlochMatrix thenS() {
        return new BlochMatrix(y.negated(), x, z, tCount);
    }

    BlochMatrix thenSdg() {
        return new BlochMatrix(y, x.negated(), z, tCount);
    }

    /** This, followed by T†. Row z must be a multiple of √2, which is exactly when that lowers the T count. */
    BlochMatrix withoutLastT() {
        return new BlochMatrix(
                x.plus(y).overRootTwo().overRootTwo(),
                y.plus(x.negated()).overRootTwo().overRootTwo(),
                z.overRootTwo(),
                tCount - 1);
    }
}
