package io.ketlane.hhl.internal.solving;

import io.ketlane.hhl.internal.algebra.SparseRows;
import io.ketlane.hhl.internal.classical.Conditioning;
import io.ketlane.hhl.internal.classical.Effort;
import java.util.Arrays;

/** Factors for a matrix's rows and columns, the matrix that they give, and its singular values. */
record Scaling(double[] rows, double[] columns, SparseRows matrix, Conditioning conditioning, boolean applied) {
    /** A system this well conditioned is left unscaled, so that the circuit's state is the user's x. */
    private static final double MILD = 100;
    /** Until the scales are near, squares could underflow, so this many sweeps go by the largest entries. */
    private static final int ROUGH_SWEEPS = 15;

    /** It scales only if that divides the condition number by at least {@code gain}. */
    static Scaling choose(SparseRows matrix, boolean hermitian, double gain, Effort effort) {
        // Bounds on a badly scaled matrix could take very long, so its search goes only as far as it could matter.
        Scaling plain = unscaled(matrix, effort.upTo(MILD));
        if (plain.isBounded() && plain.condition() <= MILD) {
            return plain;
        }
        double[] rows = ones(matrix.rows());
        double[] columns = ones(matrix.columns());
        equilibrate(matrix, hermitian, rows, columns);
        if (Math.pow(spread(rows) * spread(columns), matrix.isTall() ? 2 : 1) < gain) {
            return plain.isBounded() ? plain : unscaled(matrix, effort);
        }
        SparseRows scaled = matrix.scaled(rows, columns);
        Scaling balanced = new Scaling(rows, columns, scaled, Conditioning.of(scaled, effort), true);
        double rival = gain * balanced.condition();
        plain = plain.isBounded() || plain.condition() >= rival ? plain : unscaled(matrix, effort.upTo(rival));
        return plain.condition() < rival && (plain.isBounded() || !balanced.isBounded()) ? plain : balanced;
    }

    private static Scaling unscaled(SparseRows matrix, Effort effort) {
        return new Scaling(ones(matrix.rows()), ones(matrix.columns()), matrix, Conditioning.of(matrix, effort), false);
    }

    private boolean isBounded() {
        return conditioning.smallestBound() > 0;
    }

    private double condition() {
        return conditioning.systemConditionNumber();
    }

    /** Ruiz's iteration, which brings the length of every row and column near 1, and keeps a Hermitian matrix so. */
    private static void equilibrate(SparseRows matrix, boolean hermitian, double[] rows, double[] columns) {
        for (int sweep = 0; sweep < (matrix.isTall() ? 4 : 2) * ROUGH_SWEEPS; sweep++) {
            boolean rough = sweep < ROUGH_SWEEPS;
            double[] rowLengths = new double[rows.length];
            double[] columnLengths = new double[columns.length];
            matrix.forEach((r, c, at) -> {
                double size = (Math.abs(matrix.re()[at]) + Math.abs(matrix.imaginary(at))) * rows[r] * columns[c];
                rowLengths[r] = rough ? Math.max(rowLengths[r], size) : rowLengths[r] + size * size;
                columnLengths[c] = rough ? Math.max(columnLengths[c], size) : columnLengths[c] + size * size;
            });
            shrink(columns, columnLengths, rough);
            // Scaling the rows of a tall matrix would change which x is best.
            if (hermitian) {
                System.arraycopy(columns, 0, rows, 0, rows.length);
            } else if (!matrix.isTall()) {
                shrink(rows, rowLengths, rough);
            }
        }
    }

    private static void shrink(double[] scales, double[] lengths, boolean rough) {
        for (int i = 0; i < scales.length; i++) {
            scales[i] = lengths[i] == 0 ? 1 : scales[i] / Math.sqrt(rough ? lengths[i] : Math.sqrt(lengths[i]));
        }
    }

    private static double spread(double[] scales) {
        return Arrays.stream(scales).max().orElseThrow()
                / Arrays.stream(scales).min().orElseThrow();
    }

    private static double[] ones(int length) {
        double[] ones = new double[length];
        Arrays.fill(ones, 1);
        return ones;
    }
}
