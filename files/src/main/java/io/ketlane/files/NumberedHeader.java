package io.ketlane.files;

import io.ketlane.files.RowSource.Row;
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
            "(?i)(?:(?:.*[\\h_]|row)?(?:name|id|code|label)|country|region|state|city|place|area|geo|time|year|date|unit|item"
                    + "|product|sample|subject|group|category|type|series|indicator|variable|site|station)s?|.*\\\\.*");

    private final FirstRows sample;
    private final Row top;
    private final List<Row> below;
    private final int[] columns;
    private final double[] numbers;

    private NumberedHeader(FirstRows sample, int index) {
        this.sample = sample;
        top = sample.rows.get(index);
        below = sample.below(index).stream()
                .filter(row -> sample.fits(row) && sample.hasValue(row))
                .toList();
        columns = IntStream.range(0, top.cells().size())
                .filter(column -> CellKind.classify(top.cell(column)).isNumber())
                .toArray();
        numbers = numbers(top);
    }

    /** For a matrix, years are not looked for, and {@link WrittenMatrix} judges a first row of 0, 1, 2 and so on. */
    static Verdict of(FirstRows sample, int index, boolean matrix) {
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
        if (IntStream.of(sample.numeric).anyMatch(this::isGapOrTypo) || hasYearsBelow()) {
            return Verdict.DATA;
        }
        boolean years = areYears(top);
        boolean several = columns.length > 1;
        boolean steps = hasEvenSteps(numbers)
                && 2 * below.stream().filter(row -> hasEvenSteps(numbers(row))).count() < below.size();
        boolean labelled = sample.numeric.length < sample.width;
        boolean named = IntStream.range(0, sample.width).anyMatch(this::isHeading);
        boolean odd = IntStream.range(0, sample.width).anyMatch(this::breaksItsColumnsPattern);
        boolean unlike = IntStream.range(0, columns.length).allMatch(this::isUnlikeItsColumn);
        if (years && several && (labelled || steps || unlike || columns.length > 4 || areUsualYears())) {
            return Verdict.HEADER;
        } else if (years
                && labelled
                && (named || odd || (unlike && numbers[0] > magnitudes(0).getMax()))) {
            return Verdict.HEADER;
        } else if ((named && (years || several)) || (odd && several && (steps || unlike)) || isFromPandas()) {
            return Verdict.HEADER;
        }
        return years || (steps && (labelled || columns.length > 3)) || (odd && several)
                ? Verdict.DOUBTFUL
                : Verdict.DATA;
    }

    private boolean areYears(Row row) {
        return IntStream.of(columns).allMatch(column -> row.cell(column).matches("(?:1[89]|20)\\d\\d|2100"));
    }

    private boolean areUsualYears() {
        return List.of(1.0, 5.0, 10.0).contains(Math.abs(numbers[1] - numbers[0]));
    }

    private boolean hasYearsBelow() {
        return 2 * below.stream().filter(this::areYears).count() > below.size();
    }

    private boolean isGapOrTypo(int column) {
        String cell = top.cell(column);
        return !CellKind.classify(cell).isNumber()
                && (!sample.isWord(top, column) || Character.isDigit(cell.charAt(0)));
    }

    /** R quotes names and not numbers, and a sheet stores them as text. */
    private boolean isQuotedAlone() {
        return top.quoted() >= top.filledWidth()
                && IntStream.of(columns).allMatch(column -> top.cell(column).matches("[-\\d.]+"))
                && below.stream().allMatch(row -> row.quoted() <= columns[columns.length - 1]);
    }

    /** Whether the first cell is empty because an index lies below it, and not because a value is missing. */
    private boolean hasEmptyCorner(boolean matrix) {
        if (!top.cell(0).isEmpty() || columns.length < top.filledWidth() - 1) {
            return false;
        }
        boolean labels = below.stream().allMatch(row -> sample.isWord(row, 0));
        return (columns[0] == 1 && counts(numbers, 0))
                || (labels && (matrix || hasEvenSteps(numbers)))
                || (matrix && counts(numbers, 1) && below.getFirst().cell(0).equals("1"));
    }

    /** Where blanks separate the cells, the empty cell above pandas' index vanishes, and the header is one short. */
    private boolean lacksOnlyItsCorner() {
        return columns.length == sample.width - 1
                && counts(numbers, 0)
                && IntStream.range(0, below.size())
                        .allMatch(i -> below.get(i).cell(0).equals("" + i));
    }

    /** Whether the row is 0, 1, 2 and so on above columns of floats. As data, pandas would have written 0.0. */
    private boolean isFromPandas() {
        return columns.length == sample.width
                && columns.length > 1
                && IntStream.of(columns).allMatch(column -> top.cell(column).equals("" + column))
                && below.stream()
                        .flatMap(row -> row.cells().stream())
                        .noneMatch(cell -> CellKind.classify(cell) == CellKind.INTEGER)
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

    private boolean isUnlikeItsColumn(int i) {
        DoubleSummaryStatistics range = magnitudes(i);
        return range.getCount() > 1 && (numbers[i] > 4 * range.getMax() || 4 * numbers[i] < range.getMin());
    }

    private DoubleSummaryStatistics magnitudes(int i) {
        return below.stream()
                .mapToDouble(row -> Math.abs(CellKind.valueAmongMarks(row.cell(columns[i]), false)))
                .filter(Double::isFinite)
                .summaryStatistics();
    }

    private double[] numbers(Row row) {
        return IntStream.of(columns)
                .mapToObj(row::cell)
                .mapToDouble(cell -> CellKind.classify(cell).isNumber()
                        ? CellKind.value(cell, CellKind.classify(cell) == CellKind.COMMA)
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
