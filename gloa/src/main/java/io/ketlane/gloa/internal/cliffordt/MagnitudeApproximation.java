package io.ketlane.gloa.internal.cliffordt;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Finds an exact gate whose entries have about the given magnitudes, whatever their phases. That is one condition where
 * a rotation has three, so it takes a third of the T gates (Kliuchnikov, Lauter, Minko, Paetznick and Petit).
 */
final class MagnitudeApproximation {
    private static final int MAX_CANDIDATES = 1 << 10;

    private MagnitudeApproximation() {}

    /** A gate that rotations about Z on each side bring within about ε of a target whose entries are all large. */
    static ExactGate approximate(BigUnitary target, double epsilon) {
        BigReal wanted = target.u().absSquared();
        double tolerance = 2 * target.u().abs() * target.t().abs() * epsilon;
        for (int k = 1; ; k++) {
            GridProblem.Interval values = new GridProblem.Interval(wanted.timesTwoTo(k), Math.scalb(tolerance, k));
            GridProblem.Interval conjugates =
                    new GridProblem.Interval(BigReal.ONE.timesTwoTo(k - 1), Math.scalb(0.5, k));
            List<ZRoot2> squares = new ArrayList<>(GridProblem.points(values, conjugates, MAX_CANDIDATES));
            // A multiple of 2 was tried at the last k. A multiple of √2 saves a T gate, and so goes first.
            squares.removeIf(square ->
                    square.isMultipleOfRootTwo() && square.overRootTwo().isMultipleOfRootTwo());
            squares.sort(Comparator.comparing(square -> !square.isMultipleOfRootTwo()));
            for (ZRoot2 square : squares) {
                ZOmega u = NormEquation.solve(square);
                ZOmega t = u == null ? null : NormEquation.solve(ZRoot2.twoTo(k).minus(square));
                if (u != null && t != null) {
                    return new ExactGate(u, t, k, 0);
                }
            }
        }
    }
}
