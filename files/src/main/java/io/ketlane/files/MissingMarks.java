package io.ketlane.files;

import io.ketlane.files.Rows.Row;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** The user's own marks for a missing value. One that is a number stands for all its spellings, as -99 does for -99.0. */
record MissingMarks(Set<String> words, Set<Double> numbers) {
    static MissingMarks of(List<String> marks) {
        Set<String> words = marks.stream()
                .map(mark -> ColumnLevels.level(Rows.trim(mark)))
                .filter(mark -> !mark.isEmpty())
                .collect(Collectors.toUnmodifiableSet());
        return new MissingMarks(
                words,
                words.stream()
                        .filter(mark -> Cell.classify(mark).isNumber())
                        .map(MissingMarks::number)
                        .collect(Collectors.toUnmodifiableSet()));
    }

    /** The row with a mark that is always missing in place of each of these. */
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
                || (!numbers.isEmpty() && Cell.classify(cell).isNumber() && numbers.contains(number(cell)));
    }

    /** The file's decimal mark is not yet known, so 99,000 is not taken for 99. */
    private static double number(String cell) {
        Cell kind = Cell.classify(cell);
        return Cell.value(cell, kind == Cell.COMMA || kind == Cell.GROUPED_COMMA);
    }
}
