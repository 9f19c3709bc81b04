package io.ketlane.gloa.internal.shortening.steps;

import io.ketlane.engine.internal.algebra.Matrix2;
import io.ketlane.engine.internal.exact.CliffordGates;
import io.ketlane.engine.internal.exact.Elementary;
import io.ketlane.engine.internal.exact.RewriteStep;
import io.ketlane.engine.internal.pauli.Axis;
import io.ketlane.engine.internal.pauli.Clifford;
import java.util.List;

/**
 * Writes a one-qubit gate as three Euler rotations between two Cliffords. It tries each axis for the first and the last
 * rotation, and keeps the choice in which the fewest angles are not multiples of π/2.
 */
final class EulerRotations {
    /** Z comes first, so that a tie goes to the form without Cliffords. */
    private static final List<Axis> AXES = List.of(Axis.Z, Axis.X, Axis.Y);

    private static final List<Clifford> TO_Z =
            AXES.stream().map(axis -> Clifford.exchanging(axis, Axis.Z)).toList();
    private static final List<Clifford> FROM_Z =
            TO_Z.stream().map(Clifford::inverse).toList();

    private EulerRotations() {}

    static List<RewriteStep> of(int qubit, Matrix2 gate, double tolerance) {
        List<RewriteStep> best = List.of();
        int fewest = 4;
        for (int choice = 0; choice < 9 && fewest > 0; choice++) {
            Clifford first = TO_Z.get(choice % 3);
            Clifford last = FROM_Z.get(choice / 3);
            double[] angles = zyz(
                    CliffordGates.matrix(last)
                            .adjoint()
                            .times(gate)
                            .times(CliffordGates.matrix(first).adjoint()),
                    tolerance);
            List<RewriteStep> steps = List.of(
                    new RewriteStep.CliffordGate(qubit, first),
                    new RewriteStep.AxisRotation(qubit, Axis.Z, angles[0], null),
                    new RewriteStep.AxisRotation(qubit, Axis.Y, angles[1], null),
                    new RewriteStep.AxisRotation(qubit, Axis.Z, angles[2], null),
                    new RewriteStep.CliffordGate(qubit, last));
            if (rotationCount(steps, tolerance) < fewest) {
                fewest = rotationCount(steps, tolerance);
                best = steps;
            }
        }
        return best;
    }

    /** How many of the steps are rotations that are not within the tolerance of a Clifford. */
    static int rotationCount(List<RewriteStep> steps, double tolerance) {
        int rotations = 0;
        for (RewriteStep step : steps) {
            rotations += step instanceof RewriteStep.AxisRotation rotation
                            && StepCollector.distanceToClifford(rotation.angle()) > tolerance
                    ? 1
                    : 0;
        }
        return rotations;
    }

    /**
     * The angles about Z, Y and Z, in time order. Where the middle one will be rounded to 0 or π, only the sum or the
     * difference of the other two matters, and the first angle takes all of it.
     */
    private static double[] zyz(Matrix2 gate, double tolerance) {
        Matrix2.Euler euler = gate.euler();
        double tilt = 2 * Math.atan2(euler.sin(), euler.cos());
        double before = -2 * euler.before();
        double after = -2 * euler.after();
        if (Math.min(tilt, Math.PI - tilt) / 2 > tolerance / 3) {
            return new double[] {Elementary.wrap(before), tilt, Elementary.wrap(after)};
        }
        return new double[] {Elementary.wrap(tilt < 1 ? before + after : before - after), tilt, 0};
    }
}
