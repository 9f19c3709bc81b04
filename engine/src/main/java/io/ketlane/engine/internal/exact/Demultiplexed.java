package io.ketlane.engine.internal.exact;

import io.ketlane.engine.Complex;
import io.ketlane.engine.internal.algebra.Decompositions;
import io.ketlane.engine.internal.algebra.Dense;
import io.ketlane.engine.internal.algebra.Eigen;

/**
 * A multiplexer, in which one qubit selects between two unitaries on the others, as three factors: {@code before} on
 * the others, an RZ of the selecting qubit by an angle that the others select, and {@code after} on the others.
 */
record Demultiplexed(Dense before, double[] angles, Dense after) {
    /** Factors the choice between P and Q. With {@code P Q† = V D² V†}, P is {@code V D W} and Q is {@code V D† W}. */
    static Demultiplexed of(Dense onZero, Dense onOne, Decompositions algebra) {
        Eigen ratio = algebra.eigenOfUnitary(algebra.times(onZero, onOne.adjoint()));
        Dense before = algebra.times(ratio.right(), onOne);
        double[] angles = new double[before.rows];
        for (int i = 0; i < angles.length; i++) {
            // Rounding may give an eigenvalue of −1 the phase π or −π, which would hide that two angles are equal.
            angles[i] = ratio.values()[i] < 1e-9 - Math.PI ? -ratio.values()[i] - Math.TAU : -ratio.values()[i];
            before.scaleRow(i, Complex.phase(-angles[i] / 2));
        }
        return new Demultiplexed(before, angles, ratio.right().adjoint());
    }
}
