package io.ketlane.files;

import io.ketlane.engine.Complex;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.files.Rows.Row;
import io.ketlane.internal.support.TextInput;
import java.util.stream.IntStream;

/** Reads a matrix from delimited text or a sheet. One pass finds its size and decimal mark, and a second its entries. */
final class GridMatrixReader {
    private final Source source;
    private final Grid grid;
    private final int columns;
    private final DecimalMark marks = new DecimalMark();
    private int rows;
    private int filled;
    private boolean firstRowCounts;

    private GridMatrixReader(Source source, boolean vector) {
        this.source = source;
        grid = Grid.of(source, Rows.of(source, vector), null, "correct it, or remove the header");
        columns = grid.width() - grid.firstColumn();
    }

    static ComplexMatrix read(Source source, boolean vector) {
        GridMatrixReader reader = new GridMatrixReader(source, vector);
        reader.grid.forEach(reader::survey);
        if (reader.firstRowCounts
                && reader.columns > 2
                && reader.rows == reader.columns + 1
                && reader.grid.header().isEmpty()) {
            throw source.error(
                    reader.grid.firstLine(),
                    "this is either data or the column numbers that pandas writes; remove it, or write its 0 as 0.0");
        }
        boolean comma = reader.marks.isComma(
                source, null, "write the number without a thousands separator, or with a fourth decimal");
        double[] parts = new double[2 * reader.rows * reader.columns];
        reader.grid.forEach(row -> reader.fill(row, comma, parts));
        return ComplexMatrix.ofInterleaved(reader.rows, reader.columns, parts);
    }

    private void survey(Row row) {
        MatrixFiles.checkSize(source, ++rows, columns);
        firstRowCounts |= rows == 1
                && IntStream.range(0, columns).allMatch(i -> row.cell(i).equals("" + i));
        for (int column = grid.firstColumn(); column < grid.width(); column++) {
            String cell = row.cell(column);
            marks.add(markOf(cell), row.line(), cell);
        }
    }

    /** A complex number counts as text, but shows the decimal mark as well as a real one does. */
    private static Cell markOf(String cell) {
        Cell kind = Cell.classify(cell);
        if (kind != Cell.TEXT || !Cell.looksNumeric(cell)) {
            return kind;
        } else if (cell.contains(",")) {
            return Cell.COMMA;
        }
        return cell.contains(".") ? Cell.POINT : kind;
    }

    private void fill(Row row, boolean comma, double[] parts) {
        for (int column = grid.firstColumn(); column < grid.width(); column++) {
            String cell = row.cell(column);
            Complex entry = Cell.classify(cell).isNumber()
                    ? Complex.of(Cell.value(cell, comma))
                    : ComplexText.parse(cell, comma);
            if (entry == null || !entry.isFinite()) {
                throw source.error(
                        row.line(),
                        "column " + (column + 1)
                                + (cell.isEmpty()
                                        ? " is empty"
                                        : " has " + TextInput.quote(cell) + ", which is not a finite number"));
            } else if (filled == parts.length) {
                throw source.error("the file changed while it was being read");
            }
            parts[filled++] = entry.re();
            parts[filled++] = entry.im();
        }
    }
}
