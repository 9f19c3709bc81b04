package io.ketlane.engine.internal.algebra;

import io.ketlane.engine.Complex;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.internal.machine.Interrupts;

/** A mutable complex matrix. Each row's real and imaginary parts are arrays of their own, so C2 vectorises row work. */
public final class Dense {
    /** The rows of a product's right-hand factor that stay in cache together. */
    private static final int PANEL = 32;

    /** Any decomposition of this size takes milliseconds. */
    private static final int MAX_UNINTERRUPTED = 64;

    public final int rows;
    public final int columns;
    public final double[][] re;
    public final double[][] im;

    public Dense(int rows, int columns) {
        this.rows = rows;
        this.columns = columns;
        re = new double[rows][];
        im = new double[rows][];
        for (int r = 0; r < rows; r++) {
            re[r] = new double[columns];
            im[r] = new double[columns];
        }
    }

    public static Dense identity(int rows, int columns) {
        Dense identity = new Dense(rows, columns);
        for (int i = 0; i < Math.min(rows, columns); i++) {
            identity.re[i][i] = 1;
        }
        return identity;
    }

    public static Dense of(ComplexMatrix matrix) {
        return ofInterleaved(matrix.rows(), matrix.columns(), matrix.toInterleaved());
    }

    public static Dense ofInterleaved(int rows, int columns, double[] parts) {
        Dense dense = new Dense(rows, columns);
        for (int r = 0, at = 0; r < rows; r++) {
            for (int c = 0; c < columns; c++) {
                dense.re[r][c] = parts[at++];
                dense.im[r][c] = parts[at++];
            }
        }
        return dense;
    }

    public double[] toInterleaved() {
        double[] parts = new double[2 * rows * columns];
        for (int r = 0, at = 0; r < rows; r++) {
            for (int c = 0; c < columns; c++) {
                parts[at++] = re[r][c];
                parts[at++] = im[r][c];
            }
        }
        return parts;
    }

    public ComplexMatrix toMatrix() {
        return ComplexMatrix.ofInterleaved(rows, columns, toInterleaved());
    }

    public Complex get(int row, int column) {
        return new Complex(re[row][column], im[row][column]);
    }

    public void set(int row, int column, Complex value) {
        re[row][column] = value.re();
        im[row][column] = value.im();
    }

    public double absSquared(int row, int column) {
        return re[row][column] * re[row][column] + im[row][column] * im[row][column];
    }

    /** The Frobenius norm. */
    public double length() {
        double sum = 0;
        for (int r = 0; r < rows; r++) {
            sum += overlap(r, r).re();
        }
        return Math.sqrt(sum);
    }

    /** The largest real or imaginary part, or NaN if there is one. */
    public double largestPart() {
        double largest = 0;
        for (int r = 0; r < rows; r++) {
            for (int c = 0; c < columns; c++) {
                largest = Math.max(largest, Math.max(Math.abs(re[r][c]), Math.abs(im[r][c])));
            }
        }
        return largest;
    }

    public Dense copy() {
        return block(0, 0, rows, columns);
    }

    public Dense block(int row, int column, int height, int width) {
        Dense block = new Dense(height, width);
        for (int r = 0; r < height; r++) {
            System.arraycopy(re[row + r], column, block.re[r], 0, width);
            System.arraycopy(im[row + r], column, block.im[r], 0, width);
        }
        return block;
    }

    /** Writes a block over this matrix's entries, and gives this matrix. */
    public Dense put(int row, int column, Dense block) {
        for (int r = 0; r < block.rows; r++) {
            System.arraycopy(block.re[r], 0, re[row + r], column, block.columns);
            System.arraycopy(block.im[r], 0, im[row + r], column, block.columns);
        }
        return this;
    }

    /** The entries at the given rows and columns. */
    public Dense select(int[] someRows, int[] someColumns) {
        Dense part = new Dense(someRows.length, someColumns.length);
        for (int r = 0; r < part.rows; r++) {
            for (int c = 0; c < part.columns; c++) {
                part.re[r][c] = re[someRows[r]][someColumns[c]];
                part.im[r][c] = im[someRows[r]][someColumns[c]];
            }
        }
        return part;
    }

    public Dense adjoint() {
        Dense adjoint = new Dense(/* rows= */ columns, /* columns= */ rows);
        for (int first = 0; first < rows; first += PANEL) {
            for (int c = 0; c < columns; c++) {
                for (int r = first; r < Math.min(rows, first + PANEL); r++) {
                    adjoint.re[c][r] = re[r][c];
                    adjoint.im[c][r] = -im[r][c];
                }
            }
        }
        return adjoint;
    }

    public Dense times(Complex factor) {
        return new Dense(rows, columns).add(factor, this);
    }

    /** Adds a multiple of another matrix to this one, which it gives. */
    public Dense add(Complex factor, Dense other) {
        for (int r = 0; r < rows; r++) {
            addToRow(r, 0, factor.re(), factor.im(), other.re[r], other.im[r]);
        }
        return this;
    }

    public void scaleRow(int row, Complex factor) {
        double[] x = re[row];
        double[] y = im[row];
        for (int c = 0; c < columns; c++) {
            double held = x[c];
            x[c] = factor.re() * held - factor.im() * y[c];
            y[c] = factor.re() * y[c] + factor.im() * held;
        }
    }

    /** Lets an interrupt end work on a matrix of this size. That on a small one is too short to be worth abandoning. */
    static void checkInterrupt(int size) {
        if (size > MAX_UNINTERRUPTED) {
            Interrupts.check();
        }
    }

    /** The product, in Java. */
    public Dense times(Dense right) {
        Dense product = new Dense(rows, right.columns);
        for (int first = 0; first < columns; first += PANEL) {
            checkInterrupt(rows);
            for (int r = 0; r < rows; r++) {
                product.addCombination(r, 0, re[r], im[r], right, first, Math.min(columns, first + PANEL));
            }
        }
        return product;
    }

    /** Adds to a row, from a column on, the source's rows {@code first} to {@code end}, each with its weight. */
    void addCombination(int row, int from, double[] wRe, double[] wIm, Dense source, int first, int end) {
        int k = first;
        for (; k + 1 < end; k += 2) {
            if (wRe[k] != 0 || wIm[k] != 0 || wRe[k + 1] != 0 || wIm[k + 1] != 0) {
                addFour(re[row], from, wRe[k], -wIm[k], wRe[k + 1], -wIm[k + 1], source, k);
                addFour(im[row], from, wIm[k], wRe[k], wIm[k + 1], wRe[k + 1], source, k);
            }
        }
        if (k < end) {
            addToRow(row, from, wRe[k], wIm[k], source.re[k], source.im[k]);
        }
    }

    void addToRow(int row, int from, double factorRe, double factorIm, double[] x, double[] y) {
        addTwo(re[row], from, factorRe, x, -factorIm, y);
        addTwo(im[row], from, factorIm, x, factorRe, y);
    }

    /** Row p times the conjugate of row q. */
    Complex overlap(int p, int q) {
        double sumRe = 0;
        double sumIm = 0;
        for (int c = 0; c < columns; c++) {
            sumRe += re[p][c] * re[q][c] + im[p][c] * im[q][c];
            sumIm += im[p][c] * re[q][c] - re[p][c] * im[q][c];
        }
        return new Complex(sumRe, sumIm);
    }

    private static void addTwo(double[] sum, int from, double a, double[] x, double b, double[] y) {
        for (int i = from; i < sum.length; i++) {
            sum[i] += a * x[i] + b * y[i];
        }
    }

    /** C2 would not vectorise a longer body. */
    private static void addFour(double[] sum, int from, double a, double b, double c, double d, Dense source, int k) {
        double[] w = source.re[k];
        double[] x = source.im[k];
        double[] y = source.re[k + 1];
        double[] z = source.im[k + 1];
        for (int i = from; i < sum.length; i++) {
            sum[i] += (a * w[i] + b * x[i]) + (c * y[i] + d * z[i]);
        }
    }
}
