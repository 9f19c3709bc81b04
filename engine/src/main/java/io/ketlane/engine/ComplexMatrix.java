package io.ketlane.engine;

import io.ketlane.engine.internal.kernel.KernelSet;
import io.ketlane.engine.internal.machine.KernelProvider;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An immutable dense complex matrix. {@link Simulator#multiply} multiplies two of them. */
public final class ComplexMatrix {
    private static final long MAX_ENTRIES = 1L << 26;

    private final int rows;
    private final int columns;
    private final double[] parts;

    /** The source of a new matrix's entries. */
    @FunctionalInterface
    public interface Entries {
        /** The entry at a position, counted from 0. */
        Complex at(int row, int column);
    }

    /** Takes the array over. */
    ComplexMatrix(int rows, int columns, double[] parts) {
        this.rows = rows;
        this.columns = columns;
        this.parts = parts;
    }

    /** A matrix with the given entries, of which there may be 2^26. */
    public static ComplexMatrix of(int rows, int columns, Entries entries) {
        double[] parts = new double[partCount(rows, columns)];
        for (int row = 0, at = 0; row < rows; row++) {
            for (int column = 0; column < columns; column++) {
                Complex entry = entries.at(row, column);
                parts[at++] = entry.re();
                parts[at++] = entry.im();
            }
        }
        return new ComplexMatrix(rows, columns, parts);
    }

    /** A matrix from its entries row by row, each real part followed by its imaginary part. */
    public static ComplexMatrix ofInterleaved(int rows, int columns, double... parts) {
        if (parts.length != partCount(rows, columns)) {
            throw new InvalidInputException("a " + rows + "x" + columns + " matrix takes " + 2 * rows * columns
                    + " numbers, not " + parts.length);
        }
        return new ComplexMatrix(rows, columns, parts.clone());
    }

    /** A real matrix from its rows. */
    public static ComplexMatrix ofReal(double[][] rows) {
        int columns = rows.length == 0 ? 0 : rows[0].length;
        for (int row = 0; row < rows.length; row++) {
            if (rows[row].length != columns) {
                throw new InvalidInputException(
                        "row " + (row + 1) + " has " + rows[row].length + " entries, but row 1 has " + columns);
            }
        }
        return of(rows.length, columns, (row, column) -> Complex.of(rows[row][column]));
    }

    /** The identity matrix. */
    public static ComplexMatrix identity(int size) {
        return of(size, size, (row, column) -> row == column ? Complex.ONE : Complex.ZERO);
    }

    static int partCount(int rows, int columns) {
        if (rows < 1 || columns < 1 || (long) rows * columns > MAX_ENTRIES) {
            throw new InvalidInputException(
                    "a matrix has 1 to " + MAX_ENTRIES + " entries, not " + rows + "x" + columns);
        }
        return 2 * rows * columns;
    }

    /** The number of rows. */
    public int rows() {
        return rows;
    }

    /** The number of columns. */
    public int columns() {
        return columns;
    }

    /** The entry at a position, counted from 0. */
    public Complex get(int row, int column) {
        int at = 2 * (Objects.checkIndex(row, rows) * columns + Objects.checkIndex(column, columns));
        return new Complex(parts[at], parts[at + 1]);
    }

    /** A copy of the entries row by row, each real part followed by its imaginary part. */
    public double[] toInterleaved() {
        return parts.clone();
    }

    double[] parts() {
        return parts;
    }

    /** The conjugate transpose. */
    public ComplexMatrix adjoint() {
        return of(/* rows= */ columns, /* columns= */ rows, (i, j) -> get(j, i).conjugate());
    }

    /** The trace fidelity {@code |Tr(this · other†)| / N}: 1 for unitaries that differ only by a global phase. */
    public double traceFidelity(ComplexMatrix other) {
        if (rows != columns || other.rows != rows || other.columns != columns) {
            throw new InvalidInputException(
                    "trace fidelity needs square matrices of one size, not " + this + " and " + other);
        }
        double[] sums = new double[2];
        KernelSet.of(KernelProvider.best()).reductions().innerProduct(other.parts, parts, sums);
        return Math.hypot(sums[0], sums[1]) / rows;
    }

    /** The largest magnitude in {@code this · this† − I}, which is 0 for a unitary. */
    public double unitarityError() {
        // A long column is small, but its product with its adjoint is not.
        if ((double) rows * rows * columns > Math.pow(MAX_ENTRIES, 1.5)) {
            throw new InvalidInputException(this + " is too tall to compare with a unitary");
        }
        double worst = 0;
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j <= i; j++) {
                double re = i == j ? -1 : 0;
                double im = 0;
                for (int a = 2 * i * columns, b = 2 * j * columns, end = a + 2 * columns; a < end; a += 2, b += 2) {
                    re += parts[a] * parts[b] + parts[a + 1] * parts[b + 1];
                    im += parts[a + 1] * parts[b] - parts[a] * parts[b + 1];
                }
                worst = Math.max(worst, re * re + im * im);
            }
        }
        return Math.sqrt(worst);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ComplexMatrix matrix && rows == matrix.rows && Arrays.equals(parts, matrix.parts);
    }

    @Override
    public int hashCode() {
        return 31 * rows + Arrays.hashCode(parts);
    }

    @Override
    public String toString() {
        return "a " + rows + "x" + columns + " matrix";
    }
}
