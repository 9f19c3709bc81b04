package io.ketlane.hhl.internal.classical;

import io.ketlane.hhl.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoublePredicate;
import java.util.function.UnaryOperator;

/**
 * Golub and Kahan's bidiagonalisation, from a random vector, which keeps only its last two vectors.
 *
 * <p>Its extreme singular values are estimates from inside. For bounds from outside: after k steps the unit vector is
 * p(A†A) times the first, so |p(σ²)| is at most one over the first vector's overlap with σ's singular vector. That
 * overlap is below 0.001/√n once in a million starts, and |p| only grows outside its roots.
 */
final class Lanczos {
    private static final double LEAST_OVERLAP = 1e-3;
    private static final int HALVINGS = 44;

    /** At some σ: how many estimates lie below it, and whether |p(σ²)| is too large for a singular value. */
    private record Reading(int below, boolean excluded) {}

    private final UnaryOperator<double[]> matrix;
    private final UnaryOperator<double[]> adjoint;
    private final double logOfLimit;
    private double[] right;
    private double[] left = {};
    /** The squares of the bidiagonal matrix's entries: the diagonal's and the next one's, in turn. */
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

    /** At least the smallest singular value, but for rounding. */
    double smallest() {
        return boundary(sigma -> read(sigma).below > 0);
    }

    /** At most the largest. */
    double largest() {
        return boundary(sigma -> read(sigma).below == steps);
    }

    double lowerBound() {
        return boundary(sigma -> {
            Reading reading = read(sigma);
            return reading.below > 0 || !reading.excluded;
        });
    }

    /** Whether every singular value is below this. */
    boolean isUpperBound(double sigma) {
        Reading reading = read(sigma);
        return reading.below == steps && reading.excluded;
    }

    /** Where a test turns true, between far below rounding error and the bidiagonal matrix's greatest possible norm. */
    private double boundary(DoublePredicate isAbove) {
        double low = 1e-20 * longest;
        double high = 2.001 * longest;
        for (int i = 0; i < HALVINGS && low > 0 && Double.isFinite(low); i++) {
            double middle = Math.sqrt(low) * Math.sqrt(high);
            if (isAbove.test(middle)) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return low;
    }

    /** The pivots of BᵀB − σ², in the differential form, which keeps the digits of small singular values. */
    private Reading read(double sigma) {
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
        return new Reading(below, logarithm + Math.log(square) > 2 * logOfLimit);
    }
}
