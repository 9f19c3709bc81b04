package io.ketlane.engine.internal.exact;

import io.ketlane.engine.internal.algebra.Matrix2;
import io.ketlane.engine.internal.pauli.Axis;

/**
 * Moves a Cartan decomposition's coordinates into the Weyl chamber, and changes its one-qubit factors to make up for
 * that.
 */
final class WeylChamber {

    /** A coordinate this near to a face of the chamber is taken to be on it. */
    private static final double BOUNDARY_TOLERANCE = 1e-14;

    private final double[] coordinates;
    private final Matrix2[] before;
    private final Matrix2[] after;
    private double phase;

    private WeylChamber(Cartan any) {
        coordinates = new double[] {any.x(), any.y(), any.z()};
        before = new Matrix2[] {any.before0(), any.before1()};
        after = new Matrix2[] {any.after0(), any.after1()};
        phase = any.phase();
    }

    static Cartan canonical(Cartan any) {
        return new WeylChamber(any).reduce();
    }

    private Cartan reduce() {
        for (Axis axis : Axis.ALL) {
            shift(axis, (int) Math.rint(coordinates[axis.index()] / (Math.PI / 2)));
        }
        orderWithNext(Axis.X);
        orderWithNext(Axis.Y);
        orderWithNext(Axis.X);
        if (coordinates[0] < 0) {
            negateAllBut(Axis.Y);
        }
        if (coordinates[1] < 0) {
            negateAllBut(Axis.X);
        }
        if (coordinates[2] < -BOUNDARY_TOLERANCE && coordinates[0] > Math.PI / 4 - BOUNDARY_TOLERANCE) {
            shift(Axis.X, 1);
            negateAllBut(Axis.Y);
        }
        return new Cartan(
                coordinates[0] + 0.0,
                coordinates[1] + 0.0,
                coordinates[2] + 0.0,
                before[0],
                before[1],
                after[0],
                after[1],
                Math.IEEEremainder(phase, 2 * Math.PI));
    }

    /** A step of π/2 along an axis is i times its Pauli on both qubits. */
    private void shift(Axis axis, int steps) {
        coordinates[axis.index()] -= steps * (Math.PI / 2);
        phase += steps * (Math.PI / 2);
        if (steps % 2 != 0) {
            before[0] = AxisGates.pauli(axis).times(before[0]);
            before[1] = AxisGates.pauli(axis).times(before[1]);
        }
    }

    /**
     * Exchanges this axis's coordinate with the next one's, if that is larger in magnitude. Conjugating both qubits by
     * the normalised sum of the two Paulis does so.
     */
    private void orderWithNext(Axis axis) {
        int first = axis.index();
        int second = axis.next().index();
        double held = coordinates[first];
        if (Math.abs(held) < Math.abs(coordinates[second])) {
            coordinates[first] = coordinates[second];
            coordinates[second] = held;
            double r = Math.sqrt(0.5);
            Matrix2 exchange =
                    axis == Axis.X ? new Matrix2(0, 0, r, -r, r, r, 0, 0) : new Matrix2(r, 0, 0, -r, 0, r, -r, 0);
            conjugate(0, exchange);
            conjugate(1, exchange);
        }
    }

    private void negateAllBut(Axis axis) {
        coordinates[axis.next().index()] *= -1;
        coordinates[axis.next().next().index()] *= -1;
        conjugate(0, AxisGates.pauli(axis));
    }

    private void conjugate(int qubit, Matrix2 involution) {
        before[qubit] = involution.times(before[qubit]);
        after[qubit] = after[qubit].times(involution);
    }
}
