package io.ketlane.engine.internal.algebra;

import io.ketlane.engine.ComplexMatrix;
import java.util.List;

/** Algebra on small square complex matrices, each interleaved by rows. No argument is changed. */
public final class SmallMatrices {
    private SmallMatrices() {}

    public static int size(double[] matrix) {
        return (int) Math.round(Math.sqrt(matrix.length / 2.0));
    }

    public static double[] identity(int size) {
        double[] matrix = new double[2 * size * size];
        for (int i = 0; i < size; i++) {
            matrix[2 * (i * size + i)] = 1;
        }
        return matrix;
    }

    public static double[] product(double[] left, double[] right) {
        int size = size(left);
        double[] product = new double[left.length];
        for (int row = 0; row < size; row++) {
            for (int k = 0; k < size; k++) {
                double re = left[2 * (row * size + k)];
                double im = left[2 * (row * size + k) + 1];
                for (int from = 2 * k * size, to = 2 * row * size; from < 2 * (k + 1) * size; from += 2, to += 2) {
                    product[to] += re * right[from] - im * right[from + 1];
                    product[to + 1] += re * right[from + 1] + im * right[from];
                }
            }
        }
        return product;
    }

    /** {@code K†K}. */
    public static double[] effect(double[] matrix) {
        int size = size(matrix);
        return product(ComplexMatrix.ofInterleaved(size, size, matrix).adjoint().toInterleaved(), matrix);
    }

    public static double[] conjugate(double[] matrix) {
        double[] conjugate = matrix.clone();
        for (int i = 1; i < conjugate.length; i += 2) {
            conjugate[i] = -conjugate[i];
        }
        return conjugate;
    }

    public static double[] scaled(double[] matrix, double factor) {
        double[] scaled = new double[matrix.length];
        for (int i = 0; i < scaled.length; i++) {
            scaled[i] = factor * matrix[i];
        }
        return scaled;
    }

    /** {@code left + factor · right}. */
    public static double[] sum(double[] left, double factor, double[] right) {
        double[] sum = new double[left.length];
        for (int i = 0; i < sum.length; i++) {
            sum[i] = left[i] + factor * right[i];
        }
        return sum;
    }

    /** The mean of the diagonal's real parts. */
    public static double meanOfDiagonal(double[] matrix) {
        int size = size(matrix);
        double trace = 0;
        for (int i = 0; i < size; i++) {
            trace += matrix[2 * (i * size + i)];
        }
        return trace / size;
    }

    /** The largest magnitude in {@code matrix − multiple · I}. */
    public static double distance(double[] matrix, double multiple) {
        double[] difference = sum(matrix, -multiple, identity(size(matrix)));
        double worst = 0;
        for (int i = 0; i < difference.length; i += 2) {
            worst = Math.max(worst, Math.hypot(difference[i], difference[i + 1]));
        }
        return worst;
    }

    /** The map {@code ρ → Σ K ρ K†}, where an entry of ρ has its row in the low bits of its index. */
    public static double[] superoperator(List<double[]> operators) {
        int size = size(operators.getFirst());
        double[] map = new double[2 * size * size * size * size];
        for (double[] matrix : operators) {
            for (int left = 0; left < size * size; left++) {
                if (matrix[2 * left] != 0 || matrix[2 * left + 1] != 0) {
                    addProducts(matrix, left, size, map);
                }
            }
        }
        return map;
    }

    private static void addProducts(double[] matrix, int left, int size, double[] map) {
        double re = matrix[2 * left];
        double im = matrix[2 * left + 1];
        for (int right = 0; right < size * size; right++) {
            int to = left / size + size * (right / size);
            int from = left % size + size * (right % size);
            int at = 2 * (to * size * size + from);
            map[at] += re * matrix[2 * right] + im * matrix[2 * right + 1];
            map[at + 1] += im * matrix[2 * right] - re * matrix[2 * right + 1];
        }
    }

    /** A real 2×2 matrix. */
    public static double[] real(double a, double b, double c, double d) {
        return new double[] {a, 0, b, 0, c, 0, d, 0};
    }
}
