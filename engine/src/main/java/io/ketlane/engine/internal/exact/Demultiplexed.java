package io.ketlane.engine.internal.exact;

import io.ketlane.engine.Complex;
import io.ketlane.engine.internal.algebra.Decompositions;
import io.ketlane.engine.internal.algebra.Dense;
import io.ketlane.engine.internal.algebra.Eigen;

/** A choice between two unitaries as {@code before}, an RZ of the choosing qubit by the others' value, and {@code after}. */
record Demultiplexed(Dense before, double[] angles, Dense after) {
    /** With {@code P Q† = V D² V†}, P is {@code V D W} and Q is {@code V D† W}. */
    static Demultiplexed of(Dense onZero, Dense onOne, Decompositions algebra) {
        Eigen ratio = algebra.eigenOfUnitary(algebra.times(onZero, onOne.adjoint()));
        Dense before = algebra.times(ratio.right(), onOne);
        double[] angles = new double[before.rows];
        for (int i = 0; i < angles.length; i++) {
            // Rounding puts an eigenvalue of −1 on either side of the cut, which would hide that angles are equal.
            angles[i] = ratio.values()[i] < 1e-9 - Math.PI ? -ratio.values()[i] - Math.TAU : -ratio.values()[i];
            before.scaleRow(i, Complex.phase(-angles[i] / 2));
        }
        return new Demultiplexed(before, angles, ratio.right().adjoint());
    }
}
