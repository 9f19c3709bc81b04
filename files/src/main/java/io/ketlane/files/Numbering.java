package io.ketlane.files;

/**
 * What a matrix's spelling shows about whether its first row and column are only numbering. pandas writes 0,1,2 over
 * columns that have no names, and down the side, but gives every float a point: 2.0, not 2.
 */
final class Numbering {
    /** The first row is 0, 1, 2 and so on, with no header above it. */
    boolean rowCounts;
    /** The first column is 0, 1, 2 and so on, with no index beside it. */
    boolean columnCounts;
    /** The first column is 1, 2, 3 and so on, as R counts. */
    boolean columnCountsFromOne;

    boolean floatsBelow = true;
    boolean floatsBeside = true;
    /** A line such as 1,25 may be one number with a decimal comma. */
    boolean mayBeDecimals;
    /** Some entry is written like 2.0, which a person who wrote 0 for zero would hardly do. */
    boolean wholeFloats;

    /** If the file has a header or an index of names, its first numbers cannot be another. */
    Numbering(boolean mayHaveHeader, boolean mayHaveIndex, boolean commaSeparated) {
        mayBeDecimals = commaSeparated;
        rowCounts = mayHaveHeader;
        columnCounts = mayHaveHeader && mayHaveIndex;
        columnCountsFromOne = columnCounts;
    }

    void add(int row, int column, String cell, CellKind kind) {
        if (row == 0) {
            rowCounts = rowCounts && cell.equals("" + column);
        }
        if (column == 0) {
            columnCounts = columnCounts && cell.equals("" + row);
            columnCountsFromOne = columnCountsFromOne && cell.equals("" + (row + 1));
        }
        floatsBelow &= row == 0 || kind != CellKind.INTEGER;
        floatsBeside &= column == 0 || kind != CellKind.INTEGER;
        mayBeDecimals &= kind == CellKind.INTEGER;
        wholeFloats |= cell.endsWith(".0");
    }
}
