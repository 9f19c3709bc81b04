package io.ketlane.files;

import io.ketlane.files.RowSource.Row;
import io.ketlane.internal.support.TextInput;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the rows that sum up the others. A row is left out only if its label and its numbers both say so, since Total
 * is also a company and Average a grade. With one sign alone it stays, and gets a warning.
 */
final class Totals {
    private static final Set<String> SUMS = words(
            "total totals subtotal sub-total sum summe gesamt insgesamt totale totaal totalt totaux somme suma razem итого всего 合计 合計 总计");
    private static final Set<String> SUMMARIES = words("all overall mean average avg");
    /** Labels whose numbers are not checked. Such a row is skipped only below a row of totals that was checked. */
    private static final Set<String> EXTREMES = words("median min max minimum maximum sd std stdev count");

    private static final int MAX_LABELLED = 1_000;
    /** A table of more cells is not read again merely to see whether an unlabelled last row is a sum. */
    private static final long MAX_UNPROMPTED_CELLS = 20_000;
    /** A published total may differ from the sum of its rows by this share, since each was rounded by itself. */
    private static final double MAX_TOTAL_ERROR = 0.02;

    /** {@code place} counts the rows of data from 0. */
    private record Labelled(Row row, int column, long place) {
        String label() {
            return row.cell(column);
        }

        String word() {
            return plain(label());
        }

        boolean isSum() {
            return SUMS.contains(word()) || word().contains("total");
        }
    }

    private final TableLayout grid;
    private final int[] numeric;
    private final List<Labelled> labelled = new ArrayList<>();
    private @Nullable Row last;
    private long rows;
    private long unnamedRows;

    Totals(TableLayout grid) {
        this.grid = grid;
        numeric = grid.sample.numeric;
    }

    private static Set<String> words(String list) {
        return Set.of(list.split(" ", -1));
    }

    void add(Row row) {
        int column = 0;
        while (column < grid.width
                && (row.cell(column).isEmpty() || row.cell(column).charAt(0) < 'A')) {
            column++;
        }
        if (column < grid.width && labelled.size() < MAX_LABELLED && isLabel(row.cell(column))) {
            labelled.add(new Labelled(row, column, rows));
        }
        unnamedRows += row.cell(0).isEmpty() ? 1 : 0;
        rows++;
        last = row;
    }

    private static boolean isLabel(String cell) {
        String label = plain(cell);
        int space = label.indexOf(' ');
        return SUMS.contains(label)
                || SUMMARIES.contains(label)
                || EXTREMES.contains(label)
                || (space > 0
                        && (SUMS.contains(label.substring(0, space))
                                || label.startsWith("all ")
                                || SUMS.contains(label.substring(label.lastIndexOf(' ') + 1))));
    }

    private static String plain(String cell) {
        return (cell.endsWith(":") ? cell.substring(0, cell.length() - 1) : cell).toLowerCase(Locale.ROOT);
    }

    /** The lines to leave out, of which it also warns. */
    Set<Long> find() {
        Set<Long> lines = new TreeSet<>();
        if (last == null || numeric.length == 0) {
            return lines;
        } else if (labelled.isEmpty()) {
            findUnlabelled(last, lines);
        } else if (labelled.size() < MAX_LABELLED) {
            findLabelled(lines);
        }
        labelled.stream()
                .filter(kept -> !lines.contains(kept.row.line())
                        && SUMS.contains(kept.word().replaceFirst("^grand ", "")))
                .findFirst()
                .ifPresent(
                        kept -> grid.source.warn(
                                kept.row.line(),
                                "the row labelled " + TextInput.quote(kept.label())
                                        + " is read as data, since it is not the sum of all the others; if it is a total, delete it"));
        return lines;
    }

    private void findLabelled(Set<Long> lines) {
        Map<Long, Labelled> byLine = labelled.stream().collect(Collectors.toMap(each -> each.row.line(), each -> each));
        ColumnSums unlabelled = new ColumnSums(numeric);
        // This also counts rows of data whose names merely look like a total's, such as All Saints.
        ColumnSums above = new ColumnSums(numeric);
        ColumnSums group = new ColumnSums(numeric);
        List<Labelled> subtotals = new ArrayList<>();
        List<Labelled> closing = new ArrayList<>();
        grid.forEach(row -> {
            Labelled each = byLine.get(row.line());
            if (each == null) {
                List.of(unlabelled, above, group).forEach(sums -> sums.add(row));
            } else if (!closing.isEmpty() || (isAtEnd(each) && (sumsUp(each, above) || sumsUp(each, unlabelled)))) {
                closing.add(each);
            } else {
                if (each.isSum() && group.matchesSums(row, MAX_TOTAL_ERROR) > 0) {
                    subtotals.add(each);
                } else {
                    above.add(row);
                }
                group.clear();
            }
        });
        // Without a grand total, a total for each group may be a category, as beside Male and Female.
        List<Row> skipped = labelled.stream()
                .filter(each -> closing.contains(each)
                        || (subtotals.contains(each)
                                && (!closing.isEmpty() || each.word().startsWith("sub")))
                        || (each.place == 0 && sumsUp(each, unlabelled)))
                .map(Labelled::row)
                .toList();
        skipped.forEach(row -> lines.add(row.line()));
        skipped.stream().limit(3).forEach(row -> grid.source.warnOfSkipped(List.of(row), "as a row of totals"));
        if (skipped.size() > 3) {
            grid.source.warn(skipped.size() + " rows of totals are skipped in all");
        }
    }

    /** Whether only labelled rows follow. */
    private boolean isAtEnd(Labelled each) {
        return rows - each.place == labelled.size() - labelled.indexOf(each);
    }

    private boolean sumsUp(Labelled candidate, ColumnSums others) {
        long values = grid.sample.values(candidate.row);
        if (IntStream.of(numeric).anyMatch(column -> column == candidate.column)) {
            // The label stands in a numeric column, so the row cannot be data.
            return candidate.column <= grid.firstColumn && rows > labelled.size();
        } else if (values == 0 || EXTREMES.contains(candidate.word())) {
            return false;
        }
        boolean unique = labelled.stream()
                        .filter(each -> each.word().equals(candidate.word()))
                        .count()
                == 1;
        long sums = others.matchesSums(candidate.row, MAX_TOTAL_ERROR);
        return (candidate.isSum() && sums > 0)
                || (unique && (2 * sums >= values || others.matchesMeans(candidate.row) == values));
    }

    private void findUnlabelled(Row row, Set<Long> lines) {
        boolean unnamed = row.cell(0).isEmpty() && unnamedRows == 1;
        long values = grid.sample.values(row);
        if (rows < 4 || values < 2 || (!unnamed && (rows < 5 || rows * grid.width > MAX_UNPROMPTED_CELLS))) {
            return;
        }
        ColumnSums above = new ColumnSums(numeric);
        grid.forEach(other -> {
            if (other.line() < row.line()) {
                above.add(other);
            }
        });
        if (above.matchesSums(row, 1e-9) < values) {
            return;
        } else if (unnamed) {
            lines.add(row.line());
            grid.source.warnOfSkipped(List.of(row), "as a row of totals");
        } else {
            grid.source.warn(
                    row.line(), "the row is read as data, but is the sum of those above; if it is a total, delete it");
        }
    }
}
