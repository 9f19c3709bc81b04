package io.ketlane.engine.internal.exact;

import io.ketlane.engine.internal.gates.Matrix2;

/** Moves a Cartan decomposition's coordinates to their canonical place, at the expense of its one-qubit factors. */
final class WeylChamber {
    private static final Matrix2[] PAULIS = {Matrix2.X, Matrix2.Y, Matrix2.Z};

    /** How far below π/4 rounding may leave x. */
    private static final double ROUNDING = 1e-14;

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
        for (int axis = 0; axis < 3; axis++) {
            shift(axis, (int) Math.rint(coordinates[axis] / (Math.PI / 2)));
        }
        order(0, 1);
        order(1, 2);
        order(0, 1);
        if (coordinates[0] < 0) {
            negateAllBut(1);
        }
        if (coordinates[1] < 0) {
            negateAllBut(0);
        }
        if (coordinates[2] < -ROUNDING && coordinates[0] > Math.PI / 4 - ROUNDING) {
            shift(0, 1);
            negateAllBut(1);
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
    private void shift(int axis, int steps) {
        coordinates[axis] -= steps * (Math.PI / 2);
        phase += steps * (Math.PI / 2);
        if (steps % 2 != 0) {
            before[0] = PAULIS[axis].times(before[0]);
            before[1] = PAULIS[axis].times(before[1]);
        }
    }

    /** Puts the larger magnitude first. The normalised sum of two Paulis exchanges them. */
    private void order(int first, int second) {
        double held = coordinates[first];
        if (Math.abs(held) < Math.abs(coordinates[second])) {
            coordinates[first] = coordinates[second];
            coordinates[second] = held;
            double r = Math.sqrt(0.5);
            Matrix2 exchange =
                    first == 0 ? new Matrix2(0, 0, r, -r, r, r, 0, 0) : new Matrix2(r, 0, 0, -r, 0, r, -r, 0);
            conjugate(0, exchange);
            conjugate(1, exchange);
        }
    }

    private void negateAllBut(int axis) {
        coordinates[(axis + 1) % 3] *= -1;
        coordinates[(axis + 2) % 3] *= -1;
        conjugate(0, PAULIS[axis]);
    }

    private void conjugate(int qubit, Matrix2 involution) {
        before[qubit] = involution.times(before[qubit]);
        after[qubit] = after[qubit].times(involution);
    }
}
