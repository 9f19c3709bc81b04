package io.ketlane.hhl.internal.classical;

import io.ketlane.engine.internal.machine.Interrupts;
import io.ketlane.hhl.internal.algebra.SparseRows;
import io.ketlane.hhl.internal.algebra.Vectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The extreme singular values of a square or tall matrix. Lanczos steps on the matrix find the smallest in about ten
 * steps for each unit of the condition number. Once they have cost what a band factorisation would, a few steps on the
 * inverse take over.
 */
public final class Conditioning {
    /** Past this condition number, the smallest singular value is rounding error. */
    public static final double SINGULAR = 1e14;

    /** Enough for the largest singular value to be right to about three digits. */
    private static final int FIRST_STEPS = 40;
    /** A backstop: about 90 steps on the inverse settle any spectrum. */
    private static final int MAX_INVERSE_STEPS = 2_000;
    /**
     * The slack is the fraction by which the bound may lie below the estimate. It grows with the products spent so far,
     * since a looser bound lengthens the circuit only by that fraction.
     */
    private static final double MIN_SLACK = 0.005;

    private static final double MAX_SLACK = 0.2;
    private static final double WORK_PER_SLACK = 2e9;
    /** The factorisation's loops are vectorised, so its products are this much cheaper. */
    private static final double BAND_ADVANTAGE = 4;

    private final SparseRows matrix;
    private final SparseRows adjoint;
    private double largest;
    private double smallest;
    private double bound;
    /** The LU factors of the matrix, or of a tall one's Gram matrix, if they have been needed. */
    private @Nullable BandLu factors;

    private Conditioning(SparseRows matrix) {
        this.matrix = matrix;
        adjoint = matrix.adjoint();
    }

    public static Conditioning of(SparseRows matrix, ConditioningLimits limits) {
        Conditioning found = new Conditioning(matrix);
        found.search(limits);
        return found;
    }

    /** For a small square matrix that will be {@link #solve solved} for many vectors. */
    public static Conditioning factorised(SparseRows matrix) {
        Conditioning found = new Conditioning(matrix);
        found.largest = found.firstSteps().largest();
        found.invert(matrix, BandOrdering.of(matrix, found.adjoint));
        return found;
    }

    /** An estimate of the largest singular value, which is never too high. */
    public double largest() {
        return largest;
    }

    /** A lower bound on the smallest singular value, or 0 if the search was given up. */
    public double smallestBound() {
        return bound;
    }

    /** An estimate that is never too high, and is close unless the search was given up. */
    public double conditionNumber() {
        return smallest > 0 ? Math.max(1, largest / smallest) : Double.POSITIVE_INFINITY;
    }

    /** The condition number of the square system that is solved. For a tall matrix, that is its normal equations. */
    public double systemConditionNumber() {
        return Math.pow(conditionNumber(), matrix.isTall() ? 2 : 1);
    }

    /** How far from the solution a point with a residual of this length can be. */
    public double distance(double residual) {
        return Vectors.ratio(residual, matrix.isTall() ? bound * bound : bound);
    }

    /** The change that would remove a residual, to about ten digits. It serves references and statistics only. */
    public double[] solve(double[] residual) {
        if (factors != null) {
            return factors.solve(residual);
        }
        return conjugateGradients(matrix.isTall() ? residual : adjoint.times(residual));
    }

    private Lanczos firstSteps() {
        Lanczos steps = new Lanczos(matrix.columns(), matrix::times, adjoint::times);
        steps.advance(Math.min(FIRST_STEPS, 2 * matrix.columns()));
        return steps;
    }

    private void search(ConditioningLimits limits) {
        if (hasEmptyRow(adjoint) || (!matrix.isTall() && hasEmptyRow(matrix))) {
            return;
        }
        SparseRows square = null;
        BandOrdering band = null;
        double stepWork = 2.0 * matrix.nonZeros() + 10.0 * matrix.rows();
        double gramWork = matrix.hasSmallGram() ? matrix.gramWork() : Double.POSITIVE_INFINITY;
        for (Lanczos steps = firstSteps(); ; steps.advance(1 + steps.steps() / 6)) {
            double work = steps.steps() * stepWork;
            if (isSettled(steps, work)) {
                return;
            }
            if (square == null && (!matrix.isTall() || gramWork <= work)) {
                square = matrix.isTall() ? matrix.gram() : matrix;
                // A Gram matrix is its own adjoint.
                band = BandOrdering.of(square, matrix.isTall() ? square : adjoint);
            }
            if (square != null && band != null && band.canBeFactorised() && band.work() <= BAND_ADVANTAGE * work) {
                invert(square, band);
                return;
            } else if (!(systemConditionNumber() < limits.conditionLimit()) || work > limits.workLimit()) {
                return;
            }
            limits.listener().accept(conditionNumber());
        }
    }

    private boolean isSettled(Lanczos steps, double work) {
        largest = steps.largest();
        smallest = steps.smallest();
        double lower = steps.lowerBound();
        boolean close = lower >= smallest * (1 - Math.clamp(work / WORK_PER_SLACK, MIN_SLACK, MAX_SLACK));
        bound = close ? lower : 0;
        return close || steps.hasEnded();
    }

    private void invert(SparseRows square, BandOrdering band) {
        BandLu lu = new BandLu(square, band);
        factors = lu;
        Lanczos steps = new Lanczos(square.columns(), lu::solve, lu::solveAdjoint);
        double power = matrix.isTall() ? -0.5 : -1;
        // Once the matrix counts as singular, solving with it gives noise, which may never settle.
        do {
            steps.advance(4 + steps.steps() / 2);
            double norm = steps.largest();
            smallest = Math.pow(norm, power);
            bound = steps.hasEnded() || steps.isUpperBound(norm * (1 + MIN_SLACK))
                    ? Math.pow(norm * (1 + MIN_SLACK), power)
                    : 0;
        } while (bound == 0 && systemConditionNumber() < SINGULAR && steps.steps() < MAX_INVERSE_STEPS);
    }

    private static boolean hasEmptyRow(SparseRows rows) {
        return IntStream.range(0, rows.rows()).anyMatch(row -> rows.starts()[row] == rows.starts()[row + 1]);
    }

    /** Solves the normal equations. At worst, the error falls by a factor of e in κ/2 steps. */
    private double[] conjugateGradients(double[] right) {
        double length = Vectors.length(right);
        double[] x = new double[right.length];
        double[] rest = Vectors.scaled(right, length == 0 ? 0 : 1 / length);
        double[] direction = rest.clone();
        double square = Vectors.dot(rest, rest);
        for (long step = 0; square > 1e-24 && step < 50 + 20 * conditionNumber(); step++) {
            Interrupts.check();
            double[] image = matrix.times(direction);
            double stride = square / Vectors.dot(image, image);
            Vectors.addTo(x, stride, direction);
            Vectors.addTo(rest, -stride, adjoint.times(image));
            double before = square;
            square = Vectors.dot(rest, rest);
            direction = Vectors.scaled(direction, square / before);
            Vectors.addTo(direction, 1, rest);
        }
        return Vectors.scaled(x, length);
    }
}
