package io.ketlane.files;

import io.ketlane.files.RowSource.Row;
import io.ketlane.hhl.Observations;
import io.ketlane.hhl.Variable;
import io.ketlane.internal.support.TextInput;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** A table's rows as numbers, once its columns' kinds are known. */
record TableObservations(
        TableLayout grid,
        List<Variable> features,
        List<Column> columns,
        @Nullable Column response) implements Observations {
    /** Where a column is, and how its cells become numbers; null for categories. */
    record Column(int index, @Nullable ToDoubleFunction<String> reading) {}

    @Override
    public void forEach(RowConsumer rows) {
        Column[] inputs = columns.toArray(Column[]::new);
        double[] values = new double[inputs.length];
        grid.forEach(row -> {
            for (int i = 0; i < values.length; i++) {
                values[i] = inputs[i].reading == null
                        ? level(row, inputs[i].index, features.get(i))
                        : number(row, inputs[i]);
            }
            rows.accept(values, response == null ? Double.NaN : number(row, response));
        });
    }

    private double number(Row row, Column column) {
        String cell = row.cell(column.index);
        double value = Objects.requireNonNull(column.reading).applyAsDouble(cell);
        if (Double.isInfinite(value)) {
            throw grid.source.error(row.line(), TextInput.quote(cell) + " is beyond the range of double precision");
        }
        return value;
    }

    private double level(Row row, int column, Variable feature) {
        String cell = row.cell(column);
        int level = feature.levels().indexOf(ColumnLevels.level(cell));
        if (level < 0 && CellKind.classify(cell) != CellKind.MISSING) {
            throw grid.source.error(
                    row.line(),
                    TextInput.quote(cell) + " in column " + TextInput.quote(feature.name())
                            + " is a value that the fit has not seen");
        }
        return level < 0 ? Double.NaN : level;
    }
}
