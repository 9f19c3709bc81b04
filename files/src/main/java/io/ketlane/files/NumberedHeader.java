package io.ketlane.files;

import io.ketlane.files.Rows.Row;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Tells a header of years or other numbers from a first row of data. Numbers in order prove nothing, so it takes a
 * second sign: a label that names its column, or years over numbers that are nothing like years.
 */
final class NumberedHeader {
    enum Verdict {
        HEADER,
        DOUBTFUL,
        DATA
    }

    private static final Pattern HEADING = Pattern.compile(
            "(?i)(?:.*[\\h_,])?(?:(?:row)?name|id|code|label|country|region|state|city|place|area|geo|time|year|date|unit|item"
                    + "|product|sample|subject|group|category|type|series|indicator|variable|site|station)s?|.*\\\\.*");

    private final Sample sample;
    private final Row top;
    private final List<Row> below;
    private final int[] columns;
    private final double[] numbers;

    private NumberedHeader(Sample sample, int index) {
        this.sample = sample;
        top = sample.rows.get(index);
        below = sample.below(index).stream()
                .filter(row -> sample.fits(row) && sample.hasValue(row))
                .toList();
        columns = IntStream.range(0, top.cells().size())
                .filter(column -> Cell.classify(top.cell(column)).isNumber())
                .toArray();
        numbers = numbers(top);
    }

    /** A matrix has no years, and {@link WrittenMatrix} weighs the numbers that pandas gives to its columns. */
    static Verdict of(Sample sample, int index, boolean matrix) {
        NumberedHeader row = new NumberedHeader(sample, index);
        if (row.columns.length == 0 || row.below.isEmpty()) {
            return Verdict.DATA;
        } else if (!sample.fits(row.top)) {
            return row.lacksOnlyItsCorner() ? Verdict.HEADER : Verdict.DATA;
        } else if (row.isQuotedAlone() || (isOrdered(row.numbers) && row.hasEmptyCorner(matrix))) {
            return Verdict.HEADER;
        }
        return matrix || !isOrdered(row.numbers) ? Verdict.DATA : row.weigh();
    }

    private Verdict weigh() {
        if (IntStream.of(sample.numeric).anyMatch(this::isGapOrTypo)) {
            return Verdict.DATA;
        }
        boolean years =
                IntStream.of(columns).allMatch(column -> top.cell(column).matches("(?:1[89]|20)\\d\\d|2100"));
        boolean steps = hasEvenSteps(numbers)
                && 2 * below.stream().filter(row -> hasEvenSteps(numbers(row))).count() < below.size();
        boolean named = IntStream.range(0, sample.width).anyMatch(this::isHeading);
        if (years
                && (steps
                        || (columns.length > 4 && !hasYearsBelow())
                        || IntStream.of(columns).allMatch(this::isUnlikeItsColumn))) {
            return columns.length > 1 || sample.width > 1 ? Verdict.HEADER : Verdict.DOUBTFUL;
        } else if (named && (years || steps || columns.length > 1) && !hasYearsBelow()) {
            return Verdict.HEADER;
        } else if (isFromPandas()) {
            return Verdict.HEADER;
        }
        boolean labelled = sample.numeric.length < sample.width;
        boolean odd = IntStream.range(0, sample.width).anyMatch(this::breaksItsColumnsPattern);
        if (odd && (years || steps) && !hasYearsBelow()) {
            return Verdict.HEADER;
        }
        return (years && !hasYearsBelow()) || (steps && (labelled || columns.length > 3)) || (odd && columns.length > 1)
                ? Verdict.DOUBTFUL
                : Verdict.DATA;
    }

    private boolean isGapOrTypo(int column) {
        String cell = top.cell(column);
        return !Cell.classify(cell).isNumber() && (!sample.isWord(top, column) || Character.isDigit(cell.charAt(0)));
    }

    /** R quotes names and not numbers, and a sheet stores them as text. */
    private boolean isQuotedAlone() {
        return top.quoted() >= top.filledWidth()
                && IntStream.of(columns).allMatch(column -> top.cell(column).matches("[-\\d.]+"))
                && below.stream().allMatch(row -> row.quoted() <= columns[columns.length - 1]);
    }

    /** The corner over an index. In a table it might be a missing value, unless the index counts the rows. */
    private boolean hasEmptyCorner(boolean matrix) {
        if (!top.cell(0).isEmpty() || columns.length < top.filledWidth() - 1) {
            return false;
        }
        boolean labels = below.stream().allMatch(row -> sample.isWord(row, 0));
        return (columns[0] == 1 && counts(numbers, 0))
                || (labels && (matrix || hasEvenSteps(numbers)))
                || (matrix && counts(numbers, 1) && below.getFirst().cell(0).equals("1"));
    }

    /** Between blanks, the empty corner over pandas' index leaves no trace. */
    private boolean lacksOnlyItsCorner() {
        return columns.length == sample.width - 1
                && counts(numbers, 0)
                && IntStream.range(0, below.size())
                        .allMatch(i -> below.get(i).cell(0).equals("" + i));
    }

    /** Whole numbers from 0 over columns in which pandas would have written 0.0. */
    private boolean isFromPandas() {
        return columns.length == sample.width
                && columns.length > 1
                && IntStream.of(columns).allMatch(column -> top.cell(column).equals("" + column))
                && below.stream()
                        .flatMap(row -> row.cells().stream())
                        .noneMatch(cell -> Cell.classify(cell) == Cell.INTEGER)
                && (columns.length > 2
                        || below.stream().anyMatch(row -> row.cell(0).endsWith(".0")));
    }

    private boolean isHeading(int column) {
        String cell = top.cell(column);
        return sample.isWord(top, column)
                && below.stream().noneMatch(row -> row.cell(column).equals(cell))
                && (sample.isNumeric(below, column)
                        ? columns.length > 2 || HEADING.matcher(cell).matches()
                        : HEADING.matcher(cell).matches()
                                && 2
                                                * below.stream()
                                                        .filter(row -> HEADING.matcher(row.cell(column))
                                                                .matches())
                                                        .count()
                                        < below.size());
    }

    /** Such as Mouse over M1, M2 and M3. */
    private boolean breaksItsColumnsPattern(int column) {
        List<String> patterns =
                below.stream().map(row -> pattern(row.cell(column))).distinct().toList();
        return sample.isWord(top, column)
                && below.size() > 2
                && patterns.size() == 1
                && !patterns.contains(pattern(top.cell(column)));
    }

    private static String pattern(String cell) {
        return cell.replaceAll("\\p{Ll}+", "a").replaceAll("\\p{Lu}", "A").replaceAll("\\d+", "9");
    }

    private boolean isUnlikeItsColumn(int column) {
        DoubleSummaryStatistics range = below.stream()
                .mapToDouble(row -> Math.abs(Cell.valueAmongMarks(row.cell(column), false)))
                .filter(Double::isFinite)
                .summaryStatistics();
        return range.getMax() < 500 || (range.getMin() > 20_000 && columns.length > 1);
    }

    private boolean hasYearsBelow() {
        return 2
                        * below.stream()
                                .filter(row -> IntStream.of(columns)
                                        .allMatch(column -> row.cell(column).matches("(?:1[89]|20)\\d\\d")))
                                .count()
                > below.size();
    }

    private double[] numbers(Row row) {
        return IntStream.of(columns)
                .mapToObj(row::cell)
                .mapToDouble(cell -> Cell.classify(cell).isNumber()
                        ? Cell.value(cell, Cell.classify(cell) == Cell.COMMA)
                        : Double.NaN)
                .toArray();
    }

    private static boolean counts(double[] numbers, int from) {
        return IntStream.range(0, numbers.length).allMatch(i -> numbers[i] == from + i);
    }

    private static boolean isOrdered(double[] numbers) {
        return IntStream.range(1, numbers.length).allMatch(i -> numbers[i] > numbers[i - 1])
                || IntStream.range(1, numbers.length).allMatch(i -> numbers[i] < numbers[i - 1]);
    }

    private static boolean hasEvenSteps(double[] numbers) {
        return numbers.length > 2
                && IntStream.range(2, numbers.length)
                        .allMatch(i -> Math.abs((numbers[i] - numbers[i - 1]) / (numbers[1] - numbers[0]) - 1) < 1e-9);
    }
}
