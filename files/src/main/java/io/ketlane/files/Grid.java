package io.ketlane.files;

import io.ketlane.files.Rows.Row;
import io.ketlane.internal.support.TextInput;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where the table lies in a file: past any title, under its header if it has one, and beside any index column.
 *
 * @param header each column's name as written, which may be empty; no names at all without a header
 * @param firstLine the line of the first row of data
 * @param width the columns up to the last that has a name or data
 * @param firstColumn the first column that is not an unnamed index
 */
record Grid(Source source, Rows rows, List<String> header, long firstLine, int width, int firstColumn) {
    /** {@code told} is the user's word on whether there is a header, and {@code remedy} says how to give it. */
    static Grid of(Source source, Rows rows, @Nullable Boolean told, String remedy) {
        List<Row> sample = new ArrayList<>();
        DelimitedRows.sampleInto(rows, sample);
        int usual = DelimitedRows.usualWidth(
                rows.isSparse()
                        ? sample.stream()
                                .map(row -> new Row(0, row.cells().subList(0, row.filledWidth())))
                                .toList()
                        : sample);
        int start = 0;
        while (start < sample.size() - 1 && isTitle(sample.subList(start, sample.size()), usual, rows.isSparse())) {
            start++;
        }
        if (sample.isEmpty()) {
            throw source.error("the file is empty");
        }
        Row top = sample.get(start);
        List<Row> below = sample.subList(start + 1, sample.size());
        boolean named = told != null ? told : isHeader(source, top, below, usual, remedy);
        if (named && below.isEmpty()) {
            throw source.error("the file has a header but no rows");
        }
        List<Row> data = named ? below : sample.subList(start, sample.size());
        List<String> header = named ? names(source, top, below, rows.isSparse() ? 0 : usual) : List.of();
        int filled = data.stream()
                .filter(row -> rows.isSparse() || row.cells().size() == usual)
                .mapToInt(Row::filledWidth)
                .max()
                .orElse(usual);
        int width = Math.max(new Row(0, header).filledWidth(), filled);
        int first = 0;
        while (first < width - 1
                && (named ? header.get(first).matches("|Unnamed: \\d+(\\.\\d+)?") : isEmpty(data, first))) {
            first++;
        }
        return new Grid(source, rows, header, data.getFirst().line(), width, first);
    }

    private static boolean isEmpty(List<Row> rows, int column) {
        return rows.stream().allMatch(row -> row.cell(column).isEmpty());
    }

    /** A row of mostly numbers is never skipped, so that a faulty first row is reported rather than lost. */
    private static boolean isTitle(List<Row> rows, int usual, boolean sparse) {
        Row row = rows.getFirst();
        Row next = rows.get(1);
        List<String> filled =
                row.cells().stream().filter(cell -> !cell.isEmpty()).toList();
        if (2
                        * filled.stream()
                                .filter(cell -> Cell.looksNumeric(cell) || Cell.classify(cell) == Cell.MISSING)
                                .count()
                > filled.size()) {
            return false;
        }
        boolean textBelow = next.cells().stream().noneMatch(Cell::looksNumeric);
        boolean comment = row.cell(0).startsWith("#")
                || row.cell(0).startsWith("%")
                || row.cell(0).startsWith("sep=");
        long columnsBelow =
                next.cells().stream().filter(cell -> !cell.isEmpty()).count();
        if (filled.size() == 1
                && (textBelow || (columnsBelow > 1 && !(row.cell(0).isEmpty() && usual == 2)))) {
            return true;
        }
        boolean laterHeader = textBelow
                && rows.stream().anyMatch(other -> other.cells().stream().anyMatch(Cell::looksNumeric));
        return (laterHeader && next.filledWidth() >= row.filledWidth() && filled.size() < columnsBelow)
                || (!sparse && row.cells().size() != usual && (textBelow || comment))
                || (comment && textBelow);
    }

    private static boolean isHeader(Source source, Row top, List<Row> below, int usual, String remedy) {
        if (top.cell(0).isEmpty()
                && top.filledWidth() > 1
                && IntStream.range(1, top.filledWidth())
                        .allMatch(i -> top.cell(i).equals("" + (i - 1)))) {
            // pandas numbers the columns that have no names.
            return true;
        }
        List<String> overNumbers = IntStream.range(0, top.cells().size())
                .filter(column -> {
                    long numbers = below.stream()
                            .filter(row -> Cell.looksNumeric(row.cell(column)))
                            .count();
                    return numbers > 0
                            && numbers
                                    >= below.stream()
                                            .filter(row -> Cell.classify(row.cell(column)) == Cell.TEXT
                                                    && !Cell.looksNumeric(row.cell(column)))
                                            .count();
                })
                .mapToObj(top::cell)
                .toList();
        long numbers = overNumbers.stream().filter(Cell::looksNumeric).count();
        List<String> words = overNumbers.stream()
                .filter(cell -> Cell.classify(cell) == Cell.TEXT && !Cell.looksNumeric(cell))
                .toList();
        if (overNumbers.isEmpty()) {
            return top.cells().stream().noneMatch(Cell::looksNumeric);
        } else if (!words.isEmpty()
                && (numbers >= words.size()
                        || (usual == 1 && Character.isDigit(words.getFirst().charAt(0))))) {
            throw source.error(
                    top.line(),
                    "this is either a header with numbers as names, or data with the typo "
                            + TextInput.quote(words.getFirst()) + "; " + remedy);
        }
        return !words.isEmpty();
    }

    private static List<String> names(Source source, Row top, List<Row> below, int usual) {
        List<String> names = new ArrayList<>();
        top.cells()
                .forEach(cell -> names.add(
                        Normalizer.normalize(cell, Normalizer.Form.NFC).replaceAll("\\s+", " ")));
        names.set(0, names.getFirst().replaceFirst("^# ?(?=.)", ""));
        int filled = below.stream()
                .filter(row -> row.cells().size() == usual)
                .mapToInt(Row::filledWidth)
                .max()
                .orElse(0);
        if (names.size() == filled - 1 && hasRowNames(below)) {
            // R's write.table gives the row names no heading.
            names.addFirst("");
        } else if (names.size() < filled) {
            throw source.error(
                    top.line(),
                    "the header has " + names.size() + " names, but the rows have " + filled
                            + " cells; if commas mark decimals, separate the columns with semicolons");
        }
        while (names.size() < below.stream().mapToInt(Row::filledWidth).max().orElse(0) && usual == 0) {
            names.add("");
        }
        return names;
    }

    private static boolean hasRowNames(List<Row> rows) {
        boolean numbered = rows.size() > 1
                && IntStream.range(0, rows.size())
                        .allMatch(i -> rows.get(i).cell(0).equals("" + (i + 1)));
        return numbered
                || rows.stream()
                                .map(row -> row.cell(0))
                                .filter(cell -> !Cell.looksNumeric(cell))
                                .distinct()
                                .count()
                        == rows.size();
    }

    /** Gives every row of data, after checking its length. */
    void forEach(Consumer<Row> consumer) {
        rows.visit(row -> {
            boolean regular = row.filledWidth() <= width
                    && (rows.isSparse() || row.cells().size() >= width);
            if (row.line() < firstLine
                    || (row.cell(0).startsWith("#")
                            && (!regular || row.filledWidth() == 1)
                            && Cell.classify(row.cell(0)) == Cell.TEXT
                            && !row.cell(0).endsWith("!"))) {
                return true;
            } else if (!regular) {
                throw source.error(
                        row.line(),
                        "the row has " + row.cells().size() + (row.cells().size() == 1 ? " cell" : " cells")
                                + ", but the table has " + width + " columns");
            }
            consumer.accept(row);
            return true;
        });
    }
}
