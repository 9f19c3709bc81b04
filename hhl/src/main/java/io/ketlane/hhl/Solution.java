package io.ketlane.hhl;

import io.ketlane.engine.Complex;
import io.ketlane.hhl.internal.algebra.Vectors;
import io.ketlane.hhl.internal.solving.LinearSystem;
import io.ketlane.hhl.internal.solving.Refined;
import java.util.List;

/** The solution of a linear system, from the simulated circuit. */
public final class Solution {
    private final List<Complex> x;
    private final List<Complex> standardErrors;
    private final List<Complex> classical;
    private final double residual;
    private final HhlReport report;

    Solution(LinearSystem system, Refined result) {
        double[] rounded = Vectors.rounded(result.answer());
        x = List.of(system.restore(rounded));
        standardErrors = List.of(system.restore(result.standardErrors()));
        classical = List.of(system.restore(Vectors.rounded(result.reference())));
        residual = system.relativeResidual(Vectors.extended(rounded));
        report = new HhlReport(result.account());
    }

    /** The solution, with its sign and length. */
    public List<Complex> x() {
        return x;
    }

    /** The sampling errors of each real and imaginary part, which are 0 without shots or noise. */
    public List<Complex> standardErrors() {
        return standardErrors;
    }

    /** A classical solution to compare with. */
    public List<Complex> classical() {
        return classical;
    }

    /** {@code |b − Ax| / |b|}, or for a tall A the same for the normal equations. */
    public double residual() {
        return residual;
    }

    /** The circuit's cost and accuracy. */
    public HhlReport report() {
        return report;
    }
}
