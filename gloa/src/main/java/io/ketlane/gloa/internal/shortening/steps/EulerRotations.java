package io.ketlane.gloa.internal.shortening.steps;

import io.ketlane.engine.internal.exact.Elementary;
import io.ketlane.engine.internal.gates.Matrix2;
import java.util.Arrays;
import java.util.List;

/** Writes a one-qubit gate as Cliffords and three rotations, choosing the axes that make the most of them Cliffords. */
final class EulerRotations {
    private static final int[] AXES = {Axis.Z, Axis.X, Axis.Y};
    private static final List<Clifford> TO_Z =
            Arrays.stream(AXES).mapToObj(axis -> Clifford.taking(axis, Axis.Z)).toList();
    private static final List<Clifford> FROM_Z =
            TO_Z.stream().map(Clifford::inverse).toList();

    private EulerRotations() {}

    static List<Step> of(int qubit, Matrix2 gate, double tolerance) {
        List<Step> best = List.of();
        int fewest = 4;
        for (int choice = 0; choice < 9 && fewest > 0; choice++) {
            Clifford first = TO_Z.get(choice % 3);
            Clifford last = FROM_Z.get(choice / 3);
            double[] angles =
                    zyz(last.matrix().adjoint().times(gate).times(first.matrix().adjoint()), tolerance);
            List<Step> steps = List.of(
                    new Step.Local(qubit, first),
                    new Step.Turn(qubit, Axis.Z, angles[0], null),
                    new Step.Turn(qubit, Axis.Y, angles[1], null),
                    new Step.Turn(qubit, Axis.Z, angles[2], null),
                    new Step.Local(qubit, last));
            if (count(steps, tolerance) < fewest) {
                fewest = count(steps, tolerance);
                best = steps;
            }
        }
        return best;
    }

    /** How many of the steps will still be rotations once they are rounded. */
    static int count(List<Step> steps, double tolerance) {
        int turns = 0;
        for (Step step : steps) {
            turns += step instanceof Step.Turn turn && StepCollector.offClifford(turn.angle()) > tolerance ? 1 : 0;
        }
        return turns;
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
