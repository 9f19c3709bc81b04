package io.ketlane.hhl;

import io.ketlane.engine.Complex;
import io.ketlane.hhl.internal.algebra.Vectors;
import io.ketlane.hhl.internal.circuits.SolverCircuit;
import io.ketlane.hhl.internal.solving.LinearSystem;
import io.ketlane.hhl.internal.solving.RefinedAnswer;
import java.util.List;
import java.util.stream.LongStream;

/** The solution of a linear system, from the simulated circuit. */
public final class Solution {
    private final List<Complex> x;
    private final List<Complex> standardErrors;
    private final List<Complex> classical;
    private final double residual;
    private final double misfit;
    private final boolean scaled;
    private final boolean leastSquares;
    private final boolean embedded;
    private final long firstIndex;
    private final List<Complex> factors;
    private final HhlReport report;

    Solution(LinearSystem system, RefinedAnswer result) {
        double[] rounded = Vectors.rounded(result.answer());
        x = system.restore(rounded);
        standardErrors = system.restore(result.standardErrors());
        classical = system.restore(Vectors.rounded(result.reference()));
        residual = system.relativeResidual(Vectors.extended(rounded));
        scaled = system.isScaled();
        leastSquares = system.matrix().isTall();
        misfit = leastSquares ? system.misfit(Vectors.extended(rounded)) : residual;
        SolverCircuit circuit = result.reportData().setup().circuit();
        embedded = circuit.outputOffset() > 0;
        firstIndex = circuit.firstSuccess() + circuit.outputOffset();
        factors = system.factors(Vectors.length(result.reportData().input()) * circuit.amplitudeScale());
        report = new HhlReport(result.reportData());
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

    /** {@code |b − Ax| / |b|}, which for least squares need not be small. */
    public double misfit() {
        return misfit;
    }

    /** Whether rows or columns were scaled, so that the circuit's state is not proportional to x. */
    public boolean isScaled() {
        return scaled;
    }

    /** Whether HHL solved {@code [[0, A], [A†, 0]] y = [b; 0]}, because A is not Hermitian. */
    public boolean isEmbedded() {
        return embedded;
    }

    /** Whether A is tall, so that x is the least-squares fit. */
    public boolean isLeastSquares() {
        return leastSquares;
    }

    /** For each unknown, the basis state of {@link HhlReport#circuit} whose amplitude gives it. */
    public List<Long> indices() {
        return LongStream.range(firstIndex, firstIndex + x.size()).boxed().toList();
    }

    /** For each unknown, what that amplitude is multiplied by to give the first round's x, without noise. */
    public List<Complex> factors() {
        return factors;
    }

    /** The circuit's cost and accuracy. */
    public HhlReport report() {
        return report;
    }
}
