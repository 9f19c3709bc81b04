package io.ketlane.files;

import io.ketlane.internal.support.TextInput;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** A table's columns by name, without an unnamed index. */
record ColumnNames(TableLayout grid, List<String> list) {
    static ColumnNames of(TableLayout grid) {
        List<String> header = grid.heading.names();
        return new ColumnNames(
                grid,
                IntStream.range(grid.firstColumn, grid.width - (repeatsFirstColumn(grid) ? 1 : 0))
                        .mapToObj(i -> i < header.size() && !header.get(i).isEmpty()
                                ? header.get(i)
                                : "V" + (i - grid.firstColumn + 1))
                        .toList());
    }

    /** A wide table for print has its years down both edges. */
    private static boolean repeatsFirstColumn(TableLayout grid) {
        List<String> header = grid.heading.names();
        int last = grid.width - 1;
        boolean repeats = last > grid.firstColumn + 1
                && last < header.size()
                && header.get(last).equals(header.get(grid.firstColumn))
                && grid.heading.data().stream()
                        .filter(row -> grid.isRegular(row) && grid.sample.values(row) > 0)
                        .allMatch(row -> row.cell(last).equals(row.cell(grid.firstColumn)));
        if (repeats) {
            grid.source.warn("the last column repeats " + TextInput.quote(header.get(last)) + ", and is left out");
        }
        return repeats;
    }

    /** The place of a column, given by its name in any letter case, or by its number from 1. */
    int find(String given) {
        String name = ColumnLevels.level(RowSource.trim(given));
        for (Predicate<String> same :
                List.<Predicate<String>>of(name::equals, other -> loose(other).equals(loose(name)))) {
            int[] matches = IntStream.range(0, list.size())
                    .filter(i -> same.test(list.get(i)))
                    .toArray();
            if (matches.length > 1) {
                throw grid.source.error("columns " + (matches[0] + 1) + " and " + (matches[1] + 1) + " are both named "
                        + TextInput.quote(name) + "; rename one, or give the target and the features by number");
            } else if (matches.length == 1) {
                return matches[0];
            }
        }
        if (name.matches("[1-9][0-9]{0,4}") && Integer.parseInt(name) <= list.size()) {
            return Integer.parseInt(name) - 1;
        }
        throw grid.source.error("there is no column " + TextInput.quote(name) + advice(name));
    }

    private String advice(String name) {
        long top = grid.heading.top().line();
        for (RowSource.Row row : grid.sample.rows) {
            if (row.cells().stream().anyMatch(cell -> loose(cell).equals(loose(name)))
                    && (row.line() <= top
                            || grid.sample.words(row) > 0
                            || row.line() == grid.heading.data().getFirst().line())
                    && (row.line() != top || grid.heading.names().isEmpty())) {
                return "; if line " + row.line() + " is the header, give `withSkip(" + (row.line() - 1)
                        + ")` and `withHeader(true)`";
            }
        }
        if (grid.heading.names().isEmpty()) {
            return ": the file has no header, so its columns are V1 to V" + list.size();
        }
        String nearest = list.stream()
                .min(Comparator.comparing(
                        other -> LevenshteinDistance.getDefaultInstance().apply(loose(other), loose(name))))
                .orElseThrow();
        return "; did you mean " + TextInput.quote(nearest) + "?";
    }

    private static String loose(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[\\h_]+", " ");
    }
}
