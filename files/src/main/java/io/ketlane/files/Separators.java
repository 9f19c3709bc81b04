package io.ketlane.files;

import io.ketlane.engine.InvalidInputException;
import io.ketlane.files.RowSource.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Finds what separates the cells of a text file. */
final class Separators {
    private Separators() {}

    /** Tabs and semicolons are seldom in a file for another reason. Commas and spaces are, so numbers decide. */
    static RowSource detect(InputFile source, int skip) {
        DelimitedRows best = new DelimitedRows(source, ',', skip);
        double bestShare = -1;
        int bestRows = 0;
        for (char separator : "\t;,| ".toCharArray()) {
            DelimitedRows rows = new DelimitedRows(source, separator, skip);
            List<Row> sample = sample(rows);
            sample.removeIf(row -> row.cell(0).startsWith("#") && CellKind.classify(row.cell(0)) == CellKind.TEXT);
            if (sample.stream().allMatch(row -> row.cells().size() == 1)) {
                continue;
            }
            int width = FirstRows.usualWidth(sample);
            List<Row> regular =
                    sample.stream().filter(row -> row.cells().size() == width).toList();
            if (width < 2 || (regular.size() < 2 && sample.size() > 2 && !hasValues(regular))) {
                continue;
            }
            // A blank inside a cell, as in 5 kg or 3 May 2024, must not count for blanks between cells.
            double share = regular.stream()
                            .flatMap(row -> row.cells().stream())
                            .filter(separator == ' ' ? CellKind::looksNumeric : CellKind::looksLikeValue)
                            .count()
                    / (double) (sample.size() * width);
            boolean rare = separator == ';'
                    || (separator == '\t'
                            && regular.stream().noneMatch(row -> row.cell(0).matches(".*[,;]")));
            if (rare && (share > 0 || 2 * regular.size() > sample.size())) {
                return rows;
            } else if (share > bestShare
                    && (separator != ' ' || (share > 0 && regular.size() >= bestRows && !isOneColumn(sample)))) {
                best = rows;
                bestShare = share;
                bestRows = share > 0 ? regular.size() : 0;
            }
        }
        return best;
    }

    private static boolean hasValues(List<Row> rows) {
        return rows.getFirst().cells().stream().allMatch(CellKind::looksNumeric);
    }

    /** Whether the last line is one value with blanks in it, under a single name. */
    private static boolean isOneColumn(List<Row> words) {
        String last = String.join(" ", words.getLast().cells());
        return words.getFirst().cells().size() < words.getLast().cells().size()
                && !words.getLast().cells().stream().allMatch(CellKind::looksNumeric)
                && CellKind.looksLikeValue(last);
    }

    /** For a file that must be a vector: rows of one cell and of two can only be one column with decimal commas. */
    static RowSource detectVector(InputFile source) {
        DelimitedRows lines = new DelimitedRows(source, ';', 0);
        List<Row> sample = sample(lines);
        Set<Long> commas = sample.stream()
                .map(row -> row.cell(0).chars().filter(c -> c == ',').count())
                .collect(Collectors.toSet());
        boolean column = commas.equals(Set.of(0L, 1L))
                && sample.stream().allMatch(row -> row.cells().size() == 1)
                && sample(new DelimitedRows(source, ',', 0)).stream()
                        .noneMatch(row -> row.quoted() == 1
                                && row.cells().size() == 2
                                && !row.cell(0).isEmpty())
                && sample.stream()
                                .filter(row -> row.cell(0).contains(","))
                                .filter(row -> CellKind.looksNumeric(row.cell(0)))
                                .count()
                        > (CellKind.looksNumeric(sample.getFirst().cell(0)) ? 0 : 1);
        return column ? lines : detect(source, 0);
    }

    private static List<Row> sample(RowSource rows) {
        List<Row> sample = new ArrayList<>();
        try {
            FirstRows.take(rows, sample);
        } catch (InvalidInputException wrongSeparatorOrFaultyFile) {
            // The rows before a fault still count. If the file is at fault, the real pass says so.
        }
        return sample;
    }
}
