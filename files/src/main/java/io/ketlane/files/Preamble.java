package io.ketlane.files;

import io.ketlane.files.NumberedHeader.Verdict;
import io.ketlane.files.RowSource.Row;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** Finds where the titles, sources and comments above a table end. */
record Preamble(FirstRows sample, boolean matrix) {
    /** A preamble may have this many lines that look like data, such as "Year,2020", if a blank line ends it. */
    private static final int MAX_DATA_LIKE = 10;

    /** The first row that names every numeric column and has data under it, unless data comes before it. */
    OptionalInt header() {
        int dataLike = 0;
        boolean named = false;
        for (int i = 0; i < sample.rows.size() - 1 && dataLike <= MAX_DATA_LIKE; i++) {
            Row row = sample.rows.get(i);
            if (isNames(row)) {
                if (hasUnitsBelow(i, false) || hasDataBelow(i)) {
                    boolean apart = sample.followsBlankLine(i) && !named && !matrix;
                    return dataLike == 0 || apart ? OptionalInt.of(i) : OptionalInt.empty();
                } else if (mayHaveTypoBelow(i)) {
                    return OptionalInt.empty();
                }
                named = true;
            } else if (dataLike == 0 && isWide(row) && (!named || sample.followsBlankLine(i)) && isNumbered(i)) {
                return OptionalInt.of(i);
            } else if (isDataLike(row)) {
                dataLike++;
            }
        }
        return OptionalInt.empty();
    }

    private boolean isNumbered(int index) {
        return NumberedHeader.of(sample, index, matrix) == Verdict.HEADER;
    }

    private boolean isWide(Row row) {
        return sample.fits(row) && 2 * row.filled().size() > sample.width;
    }

    private boolean isNames(Row row) {
        return isWide(row)
                && sample.words(row) > 0
                && IntStream.of(sample.numeric)
                        .allMatch(column -> sample.isWord(row, column)
                                || (column == 0 && row.cell(0).isEmpty()));
    }

    private boolean hasDataBelow(int index) {
        Row next = sample.rows.get(index + 1);
        return sample.fits(next)
                && sample.words(next) == 0
                && (isWide(next) || sample.values(next) > 0)
                && !(sample.followsBlankLine(index + 1) && isNumbered(index + 1));
    }

    /** With one numeric column, a row of data with a typo looks just like a header. */
    private boolean mayHaveTypoBelow(int index) {
        String first = sample.rows.get(index).cell(0);
        return sample.numeric.length == 1
                && !sample.followsBlankLine(index + 1)
                && !first.endsWith(":")
                && !isComment(first);
    }

    /** Under a row that is {@code certain} to be the header, any words over several numeric columns are units. */
    boolean hasUnitsBelow(int index, boolean certain) {
        if (index + 2 >= sample.rows.size() || sample.followsBlankLine(index + 1)) {
            return false;
        }
        Row next = sample.rows.get(index + 1);
        long words = sample.words(next);
        long captions = IntStream.of(sample.numeric)
                .filter(column -> sample.isWord(next, column) && Units.isCaption(next.cell(column)))
                .count();
        return sample.fits(next)
                && sample.values(next) == 0
                && ((captions > 0 && 3 * captions >= words) || (certain && words > 1))
                && sample.words(sample.rows.get(index + 2)) == 0;
    }

    /** The first row that is no title, for a table with no header or no clear one. */
    int pastTitles() {
        int start = 0;
        while (start < sample.rows.size() - 1 && isTitle(start)) {
            start++;
        }
        return isNames(sample.rows.get(start)) ? start : pastProse(start);
    }

    /** Past the last line of words that cannot be a row of the table, if no data comes before it. */
    private int pastProse(int from) {
        int start = from;
        for (int i = from; i < sample.rows.size(); i++) {
            Row row = sample.rows.get(i);
            if (isDataLike(row)) {
                return start;
            } else if (i > from
                    && !sample.fits(row)
                    && !sample.hasValue(row)
                    && !isComment(row.cell(0))
                    && row.cells().size() != sample.usual - 1) {
                start = i + 1;
            }
        }
        return from;
    }

    private boolean isDataLike(Row row) {
        return isWide(row) && sample.values(row) > 0 && sample.words(row) == 0;
    }

    /** A row of mostly numbers is never skipped, so that a faulty first row is reported rather than lost. */
    private boolean isTitle(int index) {
        Row row = sample.rows.get(index);
        Row next = sample.rows.get(index + 1);
        List<String> filled = row.filled();
        long numbers = IntStream.range(0, row.cells().size())
                .filter(column -> sample.isValue(row, column)
                        || (!row.cell(column).isEmpty() && CellKind.classify(row.cell(column)) == CellKind.MISSING))
                .count();
        boolean oneColumnOfText = sample.usual == 1 && sample.numeric.length == 0 && !isComment(row.cell(0));
        if (2 * numbers > filled.size() || isRColumnName(row, next) || oneColumnOfText) {
            return false;
        }
        boolean textBelow = !sample.hasValue(next);
        boolean comment = isComment(row.cell(0));
        int columnsBelow = next.filled().size();
        if (filled.size() == 1
                && (textBelow || (columnsBelow > 1 && !(row.cell(0).isEmpty() && sample.usual == 2)))) {
            return true;
        }
        boolean laterHeader = textBelow
                && !hasUnitsBelow(index, false)
                && sample.below(index).stream().anyMatch(sample::hasValue);
        return (laterHeader && next.filledWidth() >= row.filledWidth() && filled.size() < columnsBelow)
                || (!sample.sparse && row.cells().size() != sample.usual && (textBelow || comment))
                || (comment && textBelow);
    }

    /** R's write.table puts one name over a vector's row numbers and entries. */
    private boolean isRColumnName(Row row, Row next) {
        return row.cells().size() == 1
                && sample.usual == 2
                && next.cell(0).equals("1")
                && (next.quoted() == 1 || row.cell(0).matches("x|V1"));
    }

    private static boolean isComment(String cell) {
        return cell.startsWith("#") || cell.startsWith("%") || cell.startsWith("sep=");
    }
}
