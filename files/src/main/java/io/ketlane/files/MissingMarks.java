package io.ketlane.files;

import io.ketlane.files.RowSource.Row;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** The user's own marks for a missing value. One that is a number stands for all its spellings, as -99 does for -99.0. */
record MissingMarks(Set<String> words, Set<Double> numbers) {
    static MissingMarks of(List<String> marks) {
        Set<String> words = marks.stream()
                .map(mark -> ColumnLevels.level(RowSource.trim(mark)))
                .filter(mark -> !mark.isEmpty())
                .collect(Collectors.toUnmodifiableSet());
        return new MissingMarks(
                words,
                words.stream()
                        .filter(mark -> CellKind.classify(mark).isNumber())
                        .map(MissingMarks::number)
                        .collect(Collectors.toUnmodifiableSet()));
    }

    /** The row with NA in place of each of these marks. */
    Row apply(Row row) {
        return words.isEmpty()
                ? row
                : new Row(
                        row.line(),
                        row.cells().stream()
                                .map(cell -> matches(cell) ? "NA" : cell)
                                .toList(),
                        row.quoted());
    }

    private boolean matches(String cell) {
        return words.contains(ColumnLevels.level(cell))
                || (!numbers.isEmpty() && CellKind.classify(cell).isNumber() && numbers.contains(number(cell)));
    }

    /** The file's decimal mark is not yet known, so 99,000 is not taken for 99. */
    private static double number(String cell) {
        CellKind kind = CellKind.classify(cell);
        return CellKind.value(cell, kind == CellKind.COMMA || kind == CellKind.GROUPED_COMMA);
    }
}
