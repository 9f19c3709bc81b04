package io.ketlane.files;

import io.ketlane.files.RowSource.Row;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The sums of some columns. The decimal mark is not yet known, so they are kept for both. */
final class ColumnSums {
    private final int[] columns;
    private final double[] byPoint;
    private final double[] byComma;
    private final long[] counts;

    ColumnSums(int[] columns) {
        this.columns = columns;
        byPoint = new double[columns.length];
        byComma = new double[columns.length];
        counts = new long[columns.length];
    }

    void add(Row row) {
        for (int i = 0; i < columns.length; i++) {
            double value = value(row, i, false);
            if (!Double.isNaN(value)) {
                byPoint[i] += value;
                byComma[i] += value(row, i, true);
                counts[i]++;
            }
        }
    }

    void clear() {
        Arrays.fill(byPoint, 0);
        Arrays.fill(byComma, 0);
        Arrays.fill(counts, 0);
    }

    /** In how many columns the row has the sum, within a relative tolerance. */
    long matchesSums(Row row, double tolerance) {
        return IntStream.range(0, columns.length)
                .filter(i -> counts[i] > 1 && matches(row, i, 1, tolerance))
                .count();
    }

    /** In how many columns the row has the mean, to about two digits. */
    long matchesMeans(Row row) {
        return IntStream.range(0, columns.length)
                .filter(i -> counts[i] > 2 && matches(row, i, counts[i], 0.015))
                .count();
    }

    private boolean matches(Row row, int i, long divisor, double tolerance) {
        // Read by the wrong mark, 1.5 is 15, so only a cell that allows both readings gets both.
        Amount amount = Amount.parse(row.cell(columns[i]));
        CellKind kind = CellKind.classify(amount == null ? "" : amount.digits());
        boolean point = kind != CellKind.COMMA && kind != CellKind.GROUPED_COMMA;
        boolean comma = kind != CellKind.POINT && kind != CellKind.GROUPED_POINT;
        return (point && Math.abs(value(row, i, false) * divisor / byPoint[i] - 1) <= tolerance)
                || (comma && Math.abs(value(row, i, true) * divisor / byComma[i] - 1) <= tolerance);
    }

    /** NaN for a cell that is no number. */
    private double value(Row row, int i, boolean decimalComma) {
        return CellKind.valueAmongMarks(row.cell(columns[i]), decimalComma);
    }
}
