package io.ketlane.hhl.internal.solving;

import io.ketlane.engine.internal.machine.Interrupts;
import io.ketlane.hhl.internal.algebra.SparseRows;
import io.ketlane.hhl.internal.classical.Conditioning;
import io.ketlane.hhl.internal.classical.ConditioningLimits;
import java.util.Arrays;

/** Factors for a matrix's rows and columns, the matrix that they give, and its singular values. */
record Scaling(double[] rows, double[] columns, SparseRows matrix, Conditioning conditioning, boolean applied) {
    /** A system this well conditioned is left unscaled, so that the circuit's state is the user's x. */
    private static final double MAX_UNSCALED_CONDITION = 100;
    /** The first sweeps go by each line's largest entry and not by its length, since squares could still underflow. */
    private static final int ROUGH_SWEEPS = 15;

    /** Scales only if that divides the condition number by at least {@code gain}. */
    static Scaling choose(SparseRows matrix, boolean hermitian, double gain, ConditioningLimits limits) {
        // Bounding a badly scaled matrix can take very long, so each search stops once its result cannot change the
        // choice.
        Scaling plain = unscaled(matrix, limits.upTo(MAX_UNSCALED_CONDITION));
        if (plain.isBounded() && plain.condition() <= MAX_UNSCALED_CONDITION) {
            return plain;
        }
        double[] rows = ones(matrix.rows());
        double[] columns = ones(matrix.columns());
        equilibrate(matrix, hermitian, rows, columns);
        if (Math.pow(spread(rows) * spread(columns), matrix.isTall() ? 2 : 1) < gain) {
            return plain.isBounded() ? plain : unscaled(matrix, limits);
        }
        SparseRows scaled = matrix.scaled(rows, columns);
        Scaling balanced = new Scaling(rows, columns, scaled, Conditioning.of(scaled, limits), true);
        double breakEven = gain * balanced.condition();
        if (!plain.isBounded() && !(plain.condition() >= breakEven)) {
            plain = unscaled(matrix, limits.upTo(breakEven));
        }
        return plain.condition() < breakEven && (plain.isBounded() || !balanced.isBounded()) ? plain : balanced;
    }

    private static Scaling unscaled(SparseRows matrix, ConditioningLimits limits) {
        return new Scaling(ones(matrix.rows()), ones(matrix.columns()), matrix, Conditioning.of(matrix, limits), false);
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
            Interrupts.check();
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
