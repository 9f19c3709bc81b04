package io.ketlane.hhl.internal.classical;

import io.ketlane.engine.Complex;
import io.ketlane.engine.internal.machine.Interrupts;
import io.ketlane.hhl.internal.algebra.SparseRows;
import java.util.Arrays;
import java.util.Collections;

/**
 * Gaussian elimination with row pivoting, within a band. Every row keeps column c at {@code c % width}, so that rows
 * are exchanged without copying, and combined by loops that the compiler vectorises. With a zero pivot, solutions are
 * not finite.
 */
final class BandLu {
    private final int[] places;
    private final int size;
    private final int width;
    private final boolean real;
    /** The upper factor. A real matrix's imaginary parts are one row of zeros. */
    private final double[][] re;

    private final double[][] im;
    /**
     * The lower factor: for each step, the interleaved multiple of the pivot row that was taken from each row below.
     */
    private final double[][] multiples;

    private final int[] pivots;

    BandLu(SparseRows matrix, BandOrdering band) {
        places = band.places();
        size = places.length;
        width = band.width();
        real = matrix.isReal();
        re = new double[size][width];
        im = new double[size][];
        double[] zeros = new double[width];
        Arrays.setAll(im, _ -> real ? zeros : new double[width]);
        matrix.forEach((row, column, at) -> {
            re[places[row]][places[column] % width] = matrix.re()[at];
            im[places[row]][places[column] % width] = matrix.imaginary(at);
        });
        multiples = new double[size][];
        pivots = new int[size];
        for (int step = 0; step < size; step++) {
            Interrupts.check();
            eliminate(step, Math.min(size - 1, step + band.lower()));
        }
    }

    private void eliminate(int step, int lastRow) {
        int pivot = step;
        for (int row = step + 1; row <= lastRow; row++) {
            pivot = weight(row, step) > weight(pivot, step) ? row : pivot;
        }
        pivots[step] = pivot;
        Collections.swap(Arrays.asList(re), step, pivot);
        Collections.swap(Arrays.asList(im), step, pivot);
        multiples[step] = new double[2 * (lastRow - step)];
        Complex inverse = inverseOfPivot(step);
        // If the band is the whole matrix, no column wraps around, and those before this step are already 0.
        int first = width == size ? step : 0;
        for (int row = step + 1; row <= lastRow; row++) {
            if (weight(row, step) != 0) {
                Complex multiple = upper(row, step).times(inverse);
                put(multiples[step], row - step - 1, multiple);
                subtract(re[row], multiple.re(), re[step], first);
                if (!real) {
                    subtract(re[row], -multiple.im(), im[step], first);
                    subtract(im[row], multiple.re(), im[step], first);
                    subtract(im[row], multiple.im(), re[step], first);
                }
                re[row][step % width] = 0;
                im[row][step % width] = 0;
            }
        }
    }

    private static void subtract(double[] row, double factor, double[] other, int first) {
        for (int i = first; i < row.length; i++) {
            row[i] -= factor * other[i];
        }
    }

    double[] solve(double[] vector) {
        double[] x = reordered(vector, true);
        for (int step = 0; step < size; step++) {
            exchange(x, step);
            double[] lost = multiples[step];
            for (int i = 0; i < lost.length; i += 2) {
                subtractProduct(x, step + 1 + i / 2, lost[i], lost[i + 1], step);
            }
        }
        for (int row = size - 1; row >= 0; row--) {
            for (int column = row + 1, at = column % width; column < Math.min(size, row + width); column++) {
                subtractProduct(x, row, re[row][at], im[row][at], column);
                at = at + 1 == width ? 0 : at + 1;
            }
            put(x, row, get(x, row).times(inverseOfPivot(row)));
        }
        return reordered(x, false);
    }

    double[] solveAdjoint(double[] vector) {
        double[] x = reordered(vector, true);
        for (int row = 0; row < size; row++) {
            put(x, row, get(x, row).times(inverseOfPivot(row).conjugate()));
            for (int column = row + 1, at = column % width; column < Math.min(size, row + width); column++) {
                subtractProduct(x, column, re[row][at], -im[row][at], row);
                at = at + 1 == width ? 0 : at + 1;
            }
        }
        for (int step = size - 1; step >= 0; step--) {
            double[] lost = multiples[step];
            for (int i = 0; i < lost.length; i += 2) {
                subtractProduct(x, step, lost[i], -lost[i + 1], step + 1 + i / 2);
            }
            exchange(x, step);
        }
        return reordered(x, false);
    }

    private static void subtractProduct(double[] x, int to, double factorRe, double factorIm, int from) {
        x[2 * to] -= factorRe * x[2 * from] - factorIm * x[2 * from + 1];
        x[2 * to + 1] -= factorRe * x[2 * from + 1] + factorIm * x[2 * from];
    }

    private void exchange(double[] x, int step) {
        Complex first = get(x, step);
        put(x, step, get(x, pivots[step]));
        put(x, pivots[step], first);
    }

    private double[] reordered(double[] vector, boolean toBand) {
        double[] moved = new double[vector.length];
        for (int i = 0; i < size; i++) {
            put(moved, toBand ? places[i] : i, get(vector, toBand ? i : places[i]));
        }
        return moved;
    }

    private double weight(int row, int column) {
        return Math.abs(re[row][column % width]) + Math.abs(im[row][column % width]);
    }

    private Complex upper(int row, int column) {
        return new Complex(re[row][column % width], im[row][column % width]);
    }

    private Complex inverseOfPivot(int step) {
        double scale = 1 / weight(step, step);
        Complex pivot = upper(step, step).times(scale);
        return pivot.conjugate().times(scale / pivot.absSquared());
    }

    private static Complex get(double[] vector, int index) {
        return new Complex(vector[2 * index], vector[2 * index + 1]);
    }

    private static void put(double[] vector, int index, Complex value) {
        vector[2 * index] = value.re();
        vector[2 * index + 1] = value.im();
    }
}
