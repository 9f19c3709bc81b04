package io.ketlane.files;

import io.ketlane.engine.Complex;
import io.ketlane.engine.ComplexMatrix;
import java.util.stream.IntStream;

/**
 * A file's numbers, of which the first row or column may be only the numbering that pandas and R add. The spelling and
 * the size that is needed decide. Whatever is left out, or kept in doubt, gets a warning.
 */
record WrittenMatrix(InputFile source, ComplexMatrix entries, Numbering numbering) {
    /** From a format that has no labels. */
    WrittenMatrix(InputFile source, ComplexMatrix entries) {
        this(source, entries, new Numbering(false, false, false));
    }

    int rows() {
        return entries.rows();
    }

    private int columns() {
        return entries.columns();
    }

    boolean mayHaveHeader() {
        return numbering.rowCounts && rows() > 1;
    }

    private boolean mayHaveIndex() {
        return (numbering.columnCounts || numbering.columnCountsFromOne) && columns() > 1;
    }

    /** Whether the first row is likelier numbering than data, by this file alone. */
    boolean showsHeader() {
        if (!mayHaveHeader()) {
            return false;
        } else if (columns() == 1) {
            return numbering.floatsBelow && numbering.wholeFloats;
        }
        return numbering.floatsBelow || (columns() > 2 && rows() == columns() + 1);
    }

    /** The matrix of a file that stands alone. A square one is taken as it is, whatever its first row. */
    ComplexMatrix alone() {
        if (showsHeader() && rows() != columns()) {
            return withoutHeader().entries;
        } else if (mayHaveHeader() && rows() > columns() && (columns() > 1 || isStateAndOneMore())) {
            warnOfHeader();
        }
        return withoutLikelyIndex(false).entries;
    }

    /** Many states start with 0, so a column's first 0 may be a label only if the rest has a state's length. */
    private boolean isStateAndOneMore() {
        return rows() > 2 && Integer.bitCount(rows() - 1) == 1;
    }

    /**
     * Drops a first column that counts the rows, if that leaves a square of floats, or if an index is {@code expected}
     * because the right-hand side has one.
     */
    WrittenMatrix withoutLikelyIndex(boolean expected) {
        boolean spelled = numbering.columnCounts && numbering.floatsBeside;
        if (!mayHaveIndex()) {
            return this;
        } else if (expected || (columns() == rows() + 1 && spelled && (rows() > 1 || numbering.wholeFloats))) {
            return withoutIndex();
        } else if ((spelled && rows() > 2) || (columns() == rows() + 1 && numbering.columnCounts && rows() > 1)) {
            source.warn("the first column is read as data; if it only numbers the rows, save the matrix without it");
        }
        return this;
    }

    /** One column or one row, as a column. {@code length} is the one that is needed, or 0 if any will do. */
    WrittenMatrix asColumn(int length) {
        if (mayHaveIndex() && columns() == 2 && (rows() > 1 ? !mayHaveDecimalCommas() : length == 1)) {
            return withoutIndex();
        } else if (mayHaveHeader() && rows() == 2 && columns() > 1) {
            return withoutHeader().asColumn(length);
        } else if (rows() > 1 && columns() > 1) {
            throw source.error("expected one column or one row, but this is " + entries
                    + (columns() == 2 ? "; if its commas mark decimals, write points instead" : ""));
        }
        return columns() == 1
                ? this
                : new WrittenMatrix(source, ComplexMatrix.of(columns(), 1, (row, _) -> entries.get(0, row)));
    }

    /** The lines 1,5 and 2,25 may be the numbers 1.5 and 2.25. R's row numbers would usually be quoted. */
    private boolean mayHaveDecimalCommas() {
        return numbering.columnCountsFromOne && numbering.mayBeDecimals;
    }

    Complex[] column() {
        return IntStream.range(0, rows()).mapToObj(row -> entries.get(row, 0)).toArray(Complex[]::new);
    }

    WrittenMatrix withoutHeader() {
        source.warn(
                "the first row is skipped as the column numbers that pandas writes; if it is data, write its 0 as 0.0");
        return new WrittenMatrix(
                source, ComplexMatrix.of(rows() - 1, columns(), (row, column) -> entries.get(row + 1, column)));
    }

    void warnOfHeader() {
        source.warn("the first row is read as data; if it is the column numbers that pandas writes,"
                + " remove it, or save with header=False");
    }

    private WrittenMatrix withoutIndex() {
        source.warn("the first column is skipped as the rows' numbers; "
                + (numbering.mayBeDecimals && columns() == 2
                        ? "if the commas mark decimals, write points instead"
                        : "if it is data, write its first entry with a point"));
        return new WrittenMatrix(
                source, ComplexMatrix.of(rows(), columns() - 1, (row, column) -> entries.get(row, column + 1)));
    }
}
