package io.ketlane.engine.internal.algebra;

import io.ketlane.engine.Complex;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Finishes an SVD that began with the eigenvectors of A A†. In their basis A's rows are orthogonal to within rounding
 * of the longest, which is not enough for two short ones. Hestenes' rotations part those, and reflections do the rest.
 */
final class ShortRows {
    private static final int MAX_SWEEPS = 40;

    /** Of the matrix's norm, which is about 1. */
    private static final double SHORT = 0.25;

    /** A row this much shorter than the longest holds only rounding error, and is not rotated. */
    private static final double LEAST_ROW_FRACTION = 3e-16;

    private ShortRows() {}

    /** It takes over both matrices: the eigenvectors as rows, and their product with A. */
    static Svd finish(Dense basis, Dense rows) {
        double[] squares = new double[rows.rows];
        Arrays.setAll(squares, r -> rows.overlap(r, r).re());
        double longest = Arrays.stream(squares).reduce(1, Math::max);
        int[] shorter = IntStream.range(0, rows.rows)
                .filter(r -> squares[r] < SHORT * SHORT * longest)
                .toArray();
        boolean turned = true;
        for (int sweep = 0; turned && sweep < MAX_SWEEPS; sweep++) {
            turned = sweep(basis, rows, squares, shorter, LEAST_ROW_FRACTION * LEAST_ROW_FRACTION * longest);
        }
        int[] order = IntStream.range(0, rows.rows)
                .boxed()
                .sorted(Comparator.comparingDouble(r -> -squares[r]))
                .mapToInt(r -> r)
                .toArray();
        Dense sorted = rows.select(order, IntStream.range(0, rows.columns).toArray());
        return new Svd(
                basis.select(order, IntStream.range(0, rows.rows).toArray()).adjoint(),
                Arrays.stream(order).mapToDouble(r -> Math.sqrt(squares[r])).toArray(),
                Decompositions.orthonormal(sorted.adjoint(), rows.rows).adjoint());
    }

    private static boolean sweep(Dense basis, Dense rows, double[] squares, int[] shorter, double negligible) {
        boolean turned = false;
        for (int i = 0; i < shorter.length; i++) {
            Dense.checkInterrupt(rows.rows);
            for (int j = i + 1; j < shorter.length; j++) {
                int p = shorter[i];
                int q = shorter[j];
                Complex overlap = Math.min(squares[p], squares[q]) > negligible ? rows.overlap(p, q) : Complex.ZERO;
                if (overlap.absSquared() > negligible * Math.max(squares[p], squares[q])) {
                    JacobiRotation rotation =
                            JacobiRotation.diagonalising(p, q, (squares[p] - squares[q]) / 2, overlap);
                    rotation.onRows(rows);
                    rotation.onRows(basis);
                    squares[p] = rows.overlap(p, p).re();
                    squares[q] = rows.overlap(q, q).re();
                    turned = true;
                }
            }
        }
        return turned;
    }
}
