package io.ketlane.files;

import io.ketlane.files.NumberedHeader.Verdict;
import io.ketlane.files.RowSource.Row;
import io.ketlane.internal.support.TextInput;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * The top of a table. Finding it warns of what was skipped.
 *
 * @param names each column's name as written, which may be empty; no names at all without a header
 * @param top the header, or else the first row of data
 * @param data the sampled rows of data
 */
record Heading(List<String> names, Row top, List<Row> data) {
    /** {@code written} is the sample's rows before the user's missing marks were replaced, since one may be a name. */
    static Heading of(InputFile source, FirstRows sample, List<Row> written, TableOptions options, boolean matrix) {
        Preamble preamble = new Preamble(sample, matrix);
        Boolean told = options.header;
        boolean certain = told != null && options.skip != null;
        OptionalInt clear = certain || Boolean.FALSE.equals(told) ? OptionalInt.empty() : preamble.header();
        int start = certain ? 0 : clear.orElseGet(preamble::pastTitles);
        Row top = sample.rows.get(start);
        source.warnOfSkipped(
                written.subList(0, start).stream()
                        .filter(row -> !row.cell(0).startsWith("sep="))
                        .toList(),
                "above the table");
        boolean named = told != null ? told : clear.isPresent() || isHeader(source, sample, start, matrix);
        if (!named) {
            return new Heading(List.of(), top, sample.rows.subList(start, sample.rows.size()));
        } else if (sample.below(start).isEmpty()) {
            throw source.error("the file has a header but no rows");
        } else if (told == null
                && !matrix
                && sample.values(top) > 0
                && !top.cell(0).isEmpty()) {
            source.warn(
                    top.line(),
                    "its numbers are read as the columns' names; if they are data, give `withHeader(false)`");
        }
        boolean units = preamble.hasUnitsBelow(start, certain);
        if (units) {
            source.warnOfSkipped(List.of(written.get(start + 1)), "as a row of units");
        }
        List<Row> data = sample.below(units ? start + 1 : start);
        return new Heading(names(source, written.get(start), data, sample.sparse ? 0 : sample.usual), top, data);
    }

    private static boolean isHeader(InputFile source, FirstRows sample, int index, boolean matrix) {
        Row top = sample.rows.get(index);
        Verdict numbered = NumberedHeader.of(sample, index, matrix);
        if (numbered == Verdict.HEADER) {
            return true;
        }
        List<Row> below = sample.below(index).stream().filter(sample::hasValue).toList();
        int[] numeric = IntStream.range(0, top.cells().size())
                .filter(column -> sample.isNumeric(below, column))
                .toArray();
        long numbers = IntStream.of(numeric).filter(i -> sample.isValue(top, i)).count();
        List<String> words = IntStream.of(numeric)
                .filter(column -> sample.isWord(top, column))
                .mapToObj(top::cell)
                .toList();
        if (numeric.length == 0) {
            return !sample.hasValue(top);
        } else if (!words.isEmpty()
                && (numbers >= words.size()
                        || (sample.usual == 1
                                && Character.isDigit(words.getFirst().charAt(0))))) {
            throw source.error(
                    top.line(),
                    "this is either a header with numbers as names, or data with the typo "
                            + TextInput.quote(words.getFirst())
                            + (matrix
                                    ? "; correct it, or remove the header"
                                    : "; say which with `withHeader(true)` or `withHeader(false)`"));
        } else if (words.isEmpty() && numbered == Verdict.DOUBTFUL) {
            source.warn(
                    top.line(), "it is read as data; if its numbers are the columns' names, give `withHeader(true)`");
        }
        return !words.isEmpty();
    }

    private static List<String> names(InputFile source, Row top, List<Row> below, int usual) {
        List<String> names = new ArrayList<>();
        top.cells()
                .forEach(cell -> names.add(
                        Normalizer.normalize(cell, Normalizer.Form.NFC).replaceAll("\\s+", " ")));
        names.set(0, names.getFirst().replaceFirst("^# ?(?=.)", ""));
        List<Row> regular =
                below.stream().filter(row -> row.cells().size() == usual).toList();
        int filled = regular.stream().mapToInt(Row::filledWidth).max().orElse(0);
        if (names.size() == filled - 1 && hasRowNames(top, regular)) {
            // R's write.table gives the row names no heading.
            names.addFirst("");
        } else if (names.size() < filled) {
            throw source.error(
                    top.line(),
                    "the header has " + names.size() + " names, but the rows have " + filled
                            + " cells; name every column, or if commas mark decimals, separate the columns with semicolons");
        }
        int widest =
                usual == 0 ? below.stream().mapToInt(Row::filledWidth).max().orElse(0) : 0;
        while (names.size() < widest) {
            names.add("");
        }
        return names;
    }

    private static boolean hasRowNames(Row top, List<Row> rows) {
        int first = top.cell(0).equals("0") ? 0 : 1;
        boolean numbered = (rows.size() > 1 || top.cell(0).matches("x|V1|0"))
                && IntStream.range(0, rows.size())
                        .allMatch(i -> rows.get(i).cell(0).equals("" + (i + first)));
        return numbered
                || rows.stream()
                                .filter(row -> row.quoted() > 0 || !CellKind.looksNumeric(row.cell(0)))
                                .map(row -> row.cell(0))
                                .distinct()
                                .count()
                        == rows.size();
    }
}
