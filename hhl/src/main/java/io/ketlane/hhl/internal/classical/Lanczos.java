package io.ketlane.hhl.internal.classical;

import io.ketlane.engine.internal.machine.Interrupts;
import io.ketlane.hhl.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoublePredicate;
import java.util.function.UnaryOperator;

/**
 * Golub and Kahan's bidiagonalisation, from a random vector, which keeps only its last two vectors.
 *
 * <p>The bidiagonal matrix's extreme singular values lie within the range of A's, so they are estimates and not bounds.
 * The bounds come from the steps' polynomial. After k steps, the current unit vector is p(A†A) times the starting
 * vector. So for each singular value σ, |p(σ²)| is at most 1 over the starting vector's overlap with σ's singular
 * vector. Only one start in a million has an overlap below 0.001/√n. Hence no singular value lies where |p| exceeds
 * 1000√n, and beyond its outermost roots |p| only grows.
 */
final class Lanczos {
    private static final double LEAST_OVERLAP = 1e-3;
    /** Bisections in the logarithm, which narrow a range of 20 decades to a relative 3e-12. */
    private static final int HALVINGS = 44;

    /**
     * What the steps so far say about a value σ.
     *
     * @param below how many of the bidiagonal matrix's singular values lie below σ
     * @param excluded whether |p(σ²)| is too large for σ to be a singular value of A
     */
    private record SturmCount(int below, boolean excluded) {}

    private final UnaryOperator<double[]> matrix;
    private final UnaryOperator<double[]> adjoint;
    private final double logOfLimit;
    private double[] right;
    private double[] left = {};
    /** The squares of the bidiagonal matrix B's entries, alternately from its diagonal and from the one above. */
    private double[] squares = new double[128];

    private int steps;
    private double longest;
    private boolean ended;

    Lanczos(int columns, UnaryOperator<double[]> matrix, UnaryOperator<double[]> adjoint) {
        this.matrix = matrix;
        this.adjoint = adjoint;
        logOfLimit = Math.log(Math.sqrt(columns) / LEAST_OVERLAP);
        SplittableRandom random = new SplittableRandom(columns);
        right = new double[2 * columns];
        Arrays.setAll(right, _ -> random.nextGaussian());
        right = Vectors.scaled(right, 1 / Vectors.length(right));
    }

    int steps() {
        return steps;
    }

    /** Whether a vector came out 0 or overflowed, so that no further step can be taken. */
    boolean hasEnded() {
        return ended;
    }

    void advance(int count) {
        squares = Arrays.copyOf(squares, Math.max(squares.length, 2 * (steps + count)));
        for (int end = steps + count; steps < end && !ended; steps++) {
            Interrupts.check();
            left = next(matrix.apply(right), left, 2 * steps);
            right = ended ? right : next(adjoint.apply(left), right, 2 * steps + 1);
        }
    }

    private double[] next(double[] product, double[] previous, int entry) {
        if (entry > 0) {
            Vectors.addTo(product, -Math.sqrt(squares[entry - 1]), previous);
        }
        squares[entry] = Vectors.dot(product, product);
        ended = !(squares[entry] > 1e-280 && squares[entry] < 1e200);
        longest = squares[entry] < 1e200 ? Math.max(longest, Math.sqrt(squares[entry])) : Double.POSITIVE_INFINITY;
        return Vectors.scaled(product, 1 / Math.sqrt(squares[entry]));
    }

    /** An estimate of the smallest singular value. It is never too low, but for rounding. */
    double smallest() {
        return boundary(sigma -> countAt(sigma).below > 0);
    }

    /** An estimate of the largest singular value. It is never too high. */
    double largest() {
        return boundary(sigma -> countAt(sigma).below == steps);
    }

    /** A value that every singular value lies above. */
    double lowerBound() {
        return boundary(sigma -> {
            SturmCount count = countAt(sigma);
            return count.below > 0 || !count.excluded;
        });
    }

    /** Whether every singular value is below this. */
    boolean isUpperBound(double sigma) {
        SturmCount count = countAt(sigma);
        return count.below == steps && count.excluded;
    }

    /** Bisects for the σ at which a test turns true, from far below rounding error up to a bound on the norm. */
    private double boundary(DoublePredicate isAbove) {
        double low = 1e-20 * longest;
        double high = 2.001 * longest;
        for (int i = 0; i < HALVINGS && low > 0 && Double.isFinite(low); i++) {
            Interrupts.check();
            double middle = Math.sqrt(low) * Math.sqrt(high);
            if (isAbove.test(middle)) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return low;
    }

    /** Counts the negative pivots of BᵀB − σ². The differential qd form keeps small singular values' digits. */
    private SturmCount countAt(double sigma) {
        double shift = sigma * sigma;
        double carried = -shift;
        double square = 1;
        double logarithm = 0;
        int below = 0;
        for (int i = 0; i < steps; i++) {
            double pivot = squares[2 * i] + carried;
            pivot = pivot == 0 ? -1e-16 * shift : pivot;
            below += pivot < 0 ? 1 : 0;
            carried = carried / pivot * squares[2 * i + 1] - shift;
            square *= pivot / squares[2 * i] * (pivot / squares[2 * i + 1]);
            if (!(square > 1e-100 && square < 1e100)) {
                logarithm += Math.log(square);
                square = 1;
            }
        }
        return new SturmCount(below, logarithm + Math.log(square) > 2 * logOfLimit);
    }
}
