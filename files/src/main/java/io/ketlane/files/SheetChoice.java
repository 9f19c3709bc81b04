package io.ketlane.files;

import io.ketlane.files.RowSource.Row;
import io.ketlane.files.Workbook.Tab;
import io.ketlane.internal.support.TextInput;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Picks a workbook's sheet: the one asked for, or else the first visible one with a column of numbers. */
final class SheetChoice {
    private SheetChoice() {}

    static RowSource of(InputFile source, @Nullable String wanted, int skip) {
        Workbook workbook = new Workbook(source);
        List<Tab> tabs = workbook.tabs();
        Tab tab = wanted == null ? first(source, workbook, tabs) : find(source, tabs, wanted);
        if (wanted == null && tab.index() > 0) {
            source.warn("the sheet " + TextInput.quote(tab.name()) + " is read, not "
                    + list(tabs.subList(0, tab.index())) + "; for a table, `withSheet` chooses another");
        } else if (tab.hidden()) {
            source.warn("the sheet " + TextInput.quote(tab.name()) + " is hidden, and is read as asked");
        }
        return new SheetRows(source, workbook, tab.index(), skip);
    }

    private static Tab find(InputFile source, List<Tab> tabs, String wanted) {
        return tabs.stream()
                .filter(tab -> RowSource.trim(tab.name()).equalsIgnoreCase(RowSource.trim(wanted)))
                .findFirst()
                .or(() -> tabs.stream()
                        .filter(tab -> wanted.equals("" + (tab.index() + 1)))
                        .findFirst())
                .orElseThrow(() -> source.error(
                        "there is no sheet " + TextInput.quote(wanted) + "; the sheets are " + list(tabs)));
    }

    private static Tab first(InputFile source, Workbook workbook, List<Tab> tabs) {
        List<Tab> visible = tabs.stream().filter(tab -> !tab.hidden()).toList();
        if (tabs.size() == 1 && visible.size() == 1) {
            return visible.getFirst();
        }
        Tab filled = null;
        for (Tab tab : visible) {
            List<Row> sample = new ArrayList<>();
            FirstRows.take(new SheetRows(source.quiet(), workbook, tab.index(), 0), sample);
            if (hasColumnOfNumbers(sample)) {
                return tab;
            }
            filled = filled == null && !sample.isEmpty() ? tab : filled;
        }
        if (filled == null) {
            throw source.error(
                    "no visible sheet has anything in it; unhide one, or for a table, name it in `withSheet`: "
                            + list(tabs));
        }
        return filled;
    }

    /** A cover sheet has a few dates and numbers too, but among more words. */
    private static boolean hasColumnOfNumbers(List<Row> rows) {
        int width = rows.stream().mapToInt(Row::filledWidth).max().orElse(0);
        return IntStream.range(0, width).anyMatch(column -> {
            List<String> cells = rows.stream().map(row -> row.cell(column)).toList();
            long numbers = cells.stream()
                    .filter(cell -> CellKind.looksNumeric(cell) || !Double.isNaN(CellKind.valueAmongMarks(cell, false)))
                    .count();
            long words = cells.stream()
                    .filter(cell -> CellKind.classify(cell) == CellKind.TEXT && !CellKind.looksLikeValue(cell))
                    .count();
            return numbers >= Math.max(words, rows.size() > 2 ? 2 : 1);
        });
    }

    private static String list(List<Tab> tabs) {
        return tabs.stream()
                        .limit(10)
                        .map(tab -> TextInput.quote(tab.name()) + (tab.hidden() ? " (hidden)" : ""))
                        .collect(Collectors.joining(", "))
                + (tabs.size() > 10 ? " and more" : "");
    }
}
