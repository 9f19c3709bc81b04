package io.ketlane.gloa.internal.shortening.steps;

import io.ketlane.engine.internal.algebra.Matrix2;
import io.ketlane.engine.internal.exact.CliffordGates;
import io.ketlane.engine.internal.exact.Elementary;
import io.ketlane.engine.internal.exact.RewriteStep;
import io.ketlane.engine.internal.pauli.Axis;
import io.ketlane.engine.internal.pauli.Clifford;
import java.util.List;

/** Writes a one-qubit gate as Cliffords and three rotations, choosing the axes that make the most of them Cliffords. */
final class EulerRotations {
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
            if (count(steps, tolerance) < fewest) {
                fewest = count(steps, tolerance);
                best = steps;
            }
        }
        return best;
    }

    /** How many of the steps will still be rotations once they are rounded. */
    static int count(List<RewriteStep> steps, double tolerance) {
        int rotations = 0;
        for (RewriteStep step : steps) {
            rotations += step instanceof RewriteStep.AxisRotation rotation
                            && StepCollector.offClifford(rotation.angle()) > tolerance
                    ? 1
                    : 0;
        }
        return rotations;
    }

    /** In time order. Where the tilt will be rounded to 0 or π, only one sum of the other two matters. */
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
