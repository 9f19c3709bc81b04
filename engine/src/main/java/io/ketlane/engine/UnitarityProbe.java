package io.ketlane.engine;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Accepts a large unitary in quadratic time, where the full check is cubic. An entry of U U† − I that is past a gate's
 * tolerance slips by one random vector with a chance of about 1e-6.
 */
final class UnitarityProbe {
    private static final int LEAST_SIZE = 32;
    private static final int VECTORS = 2;
    private static final double TOLERANCE = 1e-11;

    private UnitarityProbe() {}

    /** False means only that the full check must decide. */
    static boolean passes(ComplexMatrix square) {
        if (square.rows() < LEAST_SIZE) {
            return false;
        }
        SplittableRandom random = new SplittableRandom(square.rows());
        for (int trial = 0; trial < VECTORS; trial++) {
            double[] vector = new double[2 * square.rows()];
            Arrays.setAll(vector, _ -> random.nextDouble(-1, 1));
            double[] back = times(square.parts(), times(square.parts(), vector, true), false);
            for (int i = 0; i < vector.length; i++) {
                if (!(Math.abs(back[i] - vector[i]) <= TOLERANCE)) {
                    return false;
                }
            }
        }
        return true;
    }

    private static double[] times(double[] matrix, double[] vector, boolean adjoint) {
        double[] product = new double[vector.length];
        for (int row = 0, at = 0; row < vector.length; row += 2) {
            for (int column = 0; column < vector.length; column += 2, at += 2) {
                int to = adjoint ? column : row;
                int from = adjoint ? row : column;
                double im = adjoint ? -matrix[at + 1] : matrix[at + 1];
                product[to] += matrix[at] * vector[from] - im * vector[from + 1];
                product[to + 1] += matrix[at] * vector[from + 1] + im * vector[from];
            }
        }
        return product;
    }
}
