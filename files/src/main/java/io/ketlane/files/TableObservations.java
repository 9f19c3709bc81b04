package io.ketlane.files;

import io.ketlane.files.Rows.Row;
import io.ketlane.hhl.Observations;
import io.ketlane.hhl.Variable;
import io.ketlane.internal.support.TextInput;
import java.util.List;

/** A table's rows as numbers, once its columns' kinds are known. Without a response, {@code response} is negative. */
record TableObservations(Grid grid, List<Variable> features, int[] columns, int response, boolean decimalComma)
        implements Observations {
    @Override
    public void forEach(RowConsumer rows) {
        double[] values = new double[columns.length];
        grid.forEach(row -> {
            for (int i = 0; i < values.length; i++) {
                values[i] = features.get(i).levels().isEmpty()
                        ? number(row, columns[i])
                        : level(row, columns[i], features.get(i));
            }
            rows.accept(values, response < 0 ? Double.NaN : number(row, response));
        });
    }

    private double number(Row row, int column) {
        String cell = row.cell(column);
        double value = Cell.classify(cell).isNumber() ? Cell.value(cell, decimalComma) : Double.NaN;
        if (Double.isInfinite(value)) {
            throw grid.source().error(row.line(), TextInput.quote(cell) + " is beyond the range of double precision");
        }
        return value;
    }

    private double level(Row row, int column, Variable feature) {
        String cell = row.cell(column);
        int level = feature.levels().indexOf(ColumnProfile.level(cell));
        if (level < 0 && Cell.classify(cell) != Cell.MISSING) {
            throw grid.source()
                    .error(
                            row.line(),
                            TextInput.quote(cell) + " in column " + TextInput.quote(feature.name())
                                    + " is a value that the fit has not seen");
        }
        return level < 0 ? Double.NaN : level;
    }
}
