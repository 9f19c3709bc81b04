package io.ketlane.hhl.internal.algebra;

import io.ketlane.engine.InvalidInputException;
import java.util.Arrays;

/** A matrix's entries in any order. Repeated ones add up, in the order in which they came. */
public final class Triplets {
    public static final int MAX_ENTRIES = 1 << 25;

    private final int rows;
    private final int columns;
    private int[] rowOf = new int[16];
    private int[] columnOf = new int[16];
    private double[] re = new double[16];
    private double[] im = {};
    private int count;

    public Triplets(int rows, int columns) {
        this.rows = rows;
        this.columns = columns;
    }

    public void add(int row, int column, double real, double imaginary) {
        if (row < 0 || row >= rows || column < 0 || column >= columns) {
            throw new InvalidInputException("the entry (" + row + ", " + column + ") is outside a " + rows + "x"
                    + columns + " matrix, counted from 0");
        } else if (real == 0 && imaginary == 0) {
            return;
        } else if (count == re.length) {
            grow();
        }
        rowOf[count] = row;
        columnOf[count] = column;
        re[count] = real;
        if (imaginary != 0) {
            im = im.length == re.length ? im : Arrays.copyOf(im, re.length);
            im[count] = imaginary;
        }
        count++;
    }

    private void grow() {
        if (count == MAX_ENTRIES) {
            throw new InvalidInputException("the matrix has more than the limit of " + MAX_ENTRIES + " non-zeros");
        }
        int capacity = Math.min(MAX_ENTRIES, count + count / 2);
        rowOf = Arrays.copyOf(rowOf, capacity);
        columnOf = Arrays.copyOf(columnOf, capacity);
        re = Arrays.copyOf(re, capacity);
    }

    public SparseRows toRows() {
        int[] starts = new int[rows + 1];
        long[] sorted = sortedByPlace(starts);
        int[] indices = new int[count];
        double[] reals = new double[count];
        double[] imaginaries = new double[im.length == 0 ? 0 : count];
        boolean complex = false;
        int kept = 0;
        for (int row = 0, next = 0; row < rows; row++) {
            int end = starts[row + 1];
            starts[row] = kept;
            while (next < end) {
                int column = (int) (sorted[next] >> 32);
                double real = 0;
                double imaginary = 0;
                for (; next < end && sorted[next] >> 32 == column; next++) {
                    int entry = (int) sorted[next];
                    real += re[entry];
                    imaginary += entry < im.length ? im[entry] : 0;
                }
                if (imaginary != 0) {
                    imaginaries[kept] = imaginary;
                    complex = true;
                }
                if (real != 0 || imaginary != 0) {
                    indices[kept] = column;
                    reals[kept++] = real;
                }
            }
        }
        starts[rows] = kept;
        return new SparseRows(columns, starts, indices, reals, complex ? imaginaries : new double[0]);
    }

    /**
     * Sorts by row, then column. Each result has the column in its high half, and the entry's number in its low one. It
     * fills {@code starts} too.
     */
    private long[] sortedByPlace(int[] starts) {
        for (int entry = 0; entry < count; entry++) {
            starts[rowOf[entry] + 1]++;
        }
        accumulate(starts);
        int[] next = starts.clone();
        long[] sorted = new long[count];
        for (int entry = 0; entry < count; entry++) {
            sorted[next[rowOf[entry]]++] = (long) columnOf[entry] << 32 | entry;
        }
        for (int row = 0; row < rows; row++) {
            Arrays.sort(sorted, starts[row], starts[row + 1]);
        }
        return sorted;
    }

    static void accumulate(int[] counts) {
        for (int i = 1; i < counts.length; i++) {
            counts[i] += counts[i - 1];
        }
    }
}
