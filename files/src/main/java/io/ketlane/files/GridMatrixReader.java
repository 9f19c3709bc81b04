package io.ketlane.files;

import io.ketlane.engine.Complex;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.files.RowSource.Row;
import io.ketlane.internal.support.TextInput;
import java.util.List;
import java.util.function.Consumer;

/** Reads a matrix from delimited text or a sheet. One pass finds its size and decimal mark, and a second its entries. */
final class GridMatrixReader implements Consumer<Row> {
    private final InputFile source;
    private final TableLayout grid;
    private final int firstColumn;
    private final DecimalMark marks = new DecimalMark();
    private final Numbering numbering;
    private int rows;
    private int filled;

    private GridMatrixReader(TableLayout grid, int firstColumn) {
        source = grid.source;
        this.grid = grid;
        this.firstColumn = firstColumn;
        boolean bare = grid.heading.names().isEmpty();
        numbering = new Numbering(bare, firstColumn == 0, grid.isCommaSeparated());
    }

    static WrittenMatrix read(InputFile source, boolean vector) {
        TableLayout grid =
                new TableLayout(source, RowSource.of(source, TableOptions.DEFAULT, vector), TableOptions.DEFAULT, true);
        boolean labelled = hasRowLabels(grid);
        if (labelled) {
            source.warn("column " + (grid.firstColumn + 1) + " is skipped as the rows' labels");
        }
        Row top = grid.heading.top();
        // A single column's name may be a mistyped entry. For a right-hand side, the length would show that.
        boolean doubtful = grid.sample.values(top) > 0 || (grid.width == 1 && !vector);
        if (!grid.heading.names().isEmpty() && grid.firstColumn == 0 && doubtful) {
            source.warnOfSkipped(List.of(top), "as the columns' labels");
        }
        GridMatrixReader reader = grid.survey(() -> new GridMatrixReader(grid, grid.firstColumn + (labelled ? 1 : 0)));
        boolean comma = reader.marks.isComma(
                source, null, "write the number without a thousands separator, or with a fourth decimal");
        int columns = grid.width - reader.firstColumn;
        MatrixFiles.checkSize(source, reader.rows, columns);
        double[] parts = new double[2 * reader.rows * columns];
        grid.forEach(row -> reader.fill(row, comma, parts));
        return new WrittenMatrix(source, ComplexMatrix.ofInterleaved(reader.rows, columns, parts), reader.numbering);
    }

    /** Words down the first column, or the row numbers that R quotes. */
    private static boolean hasRowLabels(TableLayout grid) {
        int first = grid.firstColumn;
        List<Row> rows = grid.heading.data().stream()
                .filter(row -> grid.sample.values(row) > 0)
                .toList();
        return grid.width > first + 1
                && !rows.isEmpty()
                && (rows.stream().allMatch(row -> isLabel(row.cell(first)))
                        || (first == 0
                                && grid.heading.names().isEmpty()
                                && rows.getFirst().cell(0).equals("1")
                                && rows.stream().allMatch(row -> row.quoted() == 1)));
    }

    private static boolean isLabel(String cell) {
        return CellKind.classify(cell) == CellKind.TEXT
                && !CellKind.looksLikeValue(cell)
                && !cell.matches("(?i)[-+]?(?:inf|infinity|[ij]|[\\d.].*)");
    }

    @Override
    public void accept(Row row) {
        MatrixFiles.checkSize(source, ++rows, grid.width - firstColumn);
        for (int column = firstColumn; column < grid.width; column++) {
            String cell = row.cell(column);
            CellKind kind = markOf(cell);
            marks.add(kind, row.line(), cell);
            numbering.add(rows - 1, column - firstColumn, cell, kind);
        }
    }

    /** A complex number counts as text, but shows the decimal mark as well as a real one does. */
    private static CellKind markOf(String cell) {
        CellKind kind = CellKind.classify(cell);
        if (kind != CellKind.TEXT || !CellKind.looksNumeric(cell)) {
            return kind;
        } else if (cell.contains(",")) {
            return CellKind.COMMA;
        }
        return cell.contains(".") ? CellKind.POINT : kind;
    }

    private void fill(Row row, boolean comma, double[] parts) {
        for (int column = firstColumn; column < grid.width; column++) {
            String cell = row.cell(column);
            Complex entry = CellKind.classify(cell).isNumber()
                    ? Complex.of(CellKind.value(cell, comma))
                    : ComplexText.parse(cell, comma);
            if (entry == null || !entry.isFinite()) {
                throw source.error(
                        row.line(),
                        "column " + (column + 1)
                                + (cell.isEmpty()
                                        ? " is empty"
                                        : " has " + TextInput.quote(cell) + ", which is not a finite number")
                                + "; a matrix needs a plain number in every place");
            } else if (filled == parts.length) {
                throw source.error("the file changed while it was being read");
            }
            parts[filled++] = entry.re();
            parts[filled++] = entry.im();
        }
    }
}
