package io.ketlane.hhl.internal.algebra;

import io.ketlane.engine.Complex;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.internal.machine.Interrupts;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.DD;

/**
 * A matrix as compressed rows: row r's entries lie from {@code starts[r]} up to {@code starts[r + 1]}, by column.
 * Vectors are complex and interleaved.
 *
 * @param indices each entry's column
 * @param im the imaginary parts, or none for a real matrix
 */
public record SparseRows(int columns, int[] starts, int[] indices, double[] re, double[] im) {
    /** Takes one entry. {@code at} is its place in the arrays. */
    @FunctionalInterface
    public interface Visitor {
        void visit(int row, int column, int at);
    }

    /** Products of this many pairs of entries take about a tenth of a second. */
    private static final double CHEAP_GRAM = 2e7;
    /** With up to this many columns, the Gram matrix is small even if it is dense. */
    private static final int FEW_COLUMNS = 2048;

    /** How far mirrored entries of a Hermitian matrix may differ, relative to their size and the diagonal's. */
    private static final double MAX_RELATIVE_ASYMMETRY = 1e-13;

    public static SparseRows of(ComplexMatrix dense) {
        Triplets entries = new Triplets(dense.rows(), dense.columns());
        for (int row = 0; row < dense.rows(); row++) {
            for (int column = 0; column < dense.columns(); column++) {
                Complex entry = dense.get(row, column);
                entries.add(row, column, entry.re(), entry.im());
            }
        }
        return entries.toRows();
    }

    public int rows() {
        return starts.length - 1;
    }

    public int nonZeros() {
        return starts[rows()];
    }

    public boolean isReal() {
        return im.length == 0;
    }

    public boolean isTall() {
        return rows() > columns;
    }

    public Complex entry(int at) {
        return new Complex(re[at], imaginary(at));
    }

    public double imaginary(int at) {
        return isReal() ? 0 : im[at];
    }

    public double magnitude(int at) {
        return isReal() ? Math.abs(re[at]) : Math.hypot(re[at], im[at]);
    }

    public Complex get(int row, int column) {
        int at = Arrays.binarySearch(indices, starts[row], starts[row + 1], column);
        return at < 0 ? Complex.ZERO : entry(at);
    }

    public void forEach(Visitor visitor) {
        for (int row = 0; row < rows(); row++) {
            for (int at = starts[row]; at < starts[row + 1]; at++) {
                visitor.visit(row, indices[at], at);
            }
        }
    }

    /** The most entries in any row or column. */
    public int longestLine() {
        int[] counts = new int[columns];
        forEach((_, column, _) -> counts[column]++);
        return IntStream.concat(
                        Arrays.stream(counts), IntStream.range(0, rows()).map(row -> starts[row + 1] - starts[row]))
                .max()
                .orElseThrow();
    }

    public double[] times(double[] vector) {
        double[] product = new double[2 * rows()];
        for (int row = 0; row < rows(); row++) {
            double sumRe = 0;
            double sumIm = 0;
            for (int at = starts[row]; at < starts[row + 1]; at++) {
                int from = 2 * indices[at];
                sumRe += re[at] * vector[from];
                sumIm += re[at] * vector[from + 1];
                if (!isReal()) {
                    sumRe -= im[at] * vector[from + 1];
                    sumIm += im[at] * vector[from];
                }
            }
            product[2 * row] = sumRe;
            product[2 * row + 1] = sumIm;
        }
        return product;
    }

    /** The product with the matrix or its adjoint, in double-double. */
    public DD[] times(DD[] vector, boolean adjoint) {
        DD[] product = Vectors.zeros(2 * (adjoint ? columns : rows()));
        forEach((row, column, at) -> {
            int to = 2 * (adjoint ? column : row);
            int from = 2 * (adjoint ? row : column);
            addProduct(product, to, vector[from], re[at]);
            addProduct(product, to + 1, vector[from + 1], re[at]);
            if (!isReal()) {
                double part = adjoint ? -im[at] : im[at];
                addProduct(product, to, vector[from + 1], -part);
                addProduct(product, to + 1, vector[from], part);
            }
        });
        return product;
    }

    private static void addProduct(DD[] sums, int at, DD value, double factor) {
        if (value.hi() != 0) {
            sums[at] = sums[at].add(value.multiply(factor));
        }
    }

    public SparseRows adjoint() {
        int[] firsts = new int[columns + 1];
        forEach((_, column, _) -> firsts[column + 1]++);
        Triplets.accumulate(firsts);
        SparseRows adjoint = new SparseRows(
                rows(), firsts, new int[nonZeros()], new double[nonZeros()], new double[isReal() ? 0 : nonZeros()]);
        int[] next = firsts.clone();
        forEach((row, column, at) -> {
            int to = next[column]++;
            adjoint.indices[to] = row;
            adjoint.re[to] = re[at];
            if (!isReal()) {
                adjoint.im[to] = -im[at];
            }
        });
        return adjoint;
    }

    public SparseRows scaled(double[] rowScales, double[] columnScales) {
        SparseRows scaled = new SparseRows(columns, starts, indices, re.clone(), im.clone());
        forEach((row, column, at) -> {
            scaled.re[at] = re[at] * rowScales[row] * columnScales[column];
            if (!isReal()) {
                scaled.im[at] = im[at] * rowScales[row] * columnScales[column];
            }
        });
        return scaled;
    }

    /** How many multiplications {@link #gram} takes. */
    public double gramWork() {
        return IntStream.range(0, rows())
                .mapToDouble(row -> Math.pow(starts[row + 1] - starts[row], 2))
                .sum();
    }

    public boolean hasSmallGram() {
        return columns <= FEW_COLUMNS || gramWork() <= CHEAP_GRAM;
    }

    /** A†A. */
    public SparseRows gram() {
        SparseRows adjoint = adjoint();
        Triplets gram = new Triplets(columns, columns);
        double[] sums = new double[2 * columns];
        int[] lastRow = new int[columns];
        int[] touched = new int[columns];
        Arrays.fill(lastRow, -1);
        for (int i = 0; i < columns; i++) {
            Interrupts.check();
            int count = 0;
            for (int left = adjoint.starts[i]; left < adjoint.starts[i + 1]; left++) {
                int row = adjoint.indices[left];
                for (int at = starts[row]; at < starts[row + 1]; at++) {
                    int j = indices[at];
                    if (lastRow[j] != i) {
                        lastRow[j] = i;
                        touched[count++] = j;
                    }
                    sums[2 * j] += adjoint.re[left] * re[at] - adjoint.imaginary(left) * imaginary(at);
                    sums[2 * j + 1] += adjoint.re[left] * imaginary(at) + adjoint.imaginary(left) * re[at];
                }
            }
            for (int k = 0; k < count; k++) {
                int j = touched[k];
                gram.add(i, j, sums[2 * j], sums[2 * j + 1]);
                sums[2 * j] = 0;
                sums[2 * j + 1] = 0;
            }
        }
        return gram.toRows();
    }

    /**
     * It allows an asymmetry of rounding size. Residuals come from the matrix itself, so refinement corrects for that.
     */
    public boolean isHermitian() {
        if (rows() != columns) {
            return false;
        }
        double[] roots = new double[columns];
        Arrays.setAll(roots, i -> Math.sqrt(get(i, i).abs()));
        for (int row = 0; row < columns; row++) {
            Interrupts.check();
            for (int at = starts[row]; at < starts[row + 1]; at++) {
                double scale = magnitude(at) + roots[row] * roots[indices[at]];
                if (entry(at).minus(get(indices[at], row).conjugate()).abs() > MAX_RELATIVE_ASYMMETRY * scale) {
                    return false;
                }
            }
        }
        return true;
    }

    public ComplexMatrix toDense() {
        double[] parts = new double[2 * rows() * columns];
        forEach((row, column, at) -> {
            parts[2 * (row * columns + column)] = re[at];
            parts[2 * (row * columns + column) + 1] = imaginary(at);
        });
        return ComplexMatrix.ofInterleaved(rows(), columns, parts);
    }
}
