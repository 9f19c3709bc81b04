package io.ketlane.files;

import io.ketlane.internal.support.TextInput;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What one pass over a table shows about a column: whether it holds numbers, dates or categories, and how to read it. */
final class ColumnProfile {
    private static final Pattern RANGE = Pattern.compile(
            "^[<>≤≥]|\\d\\h*\\+|\\d\\D{0,4}(?:[-–]|\\hto\\h)\\h*\\p{Sc}?\\d|(?i)\\b(?:under|over|less|more)\\b");
    private static final Pattern COMPACT_DATE = Pattern.compile("(?:19|20)\\d\\d(?:0[1-9]|1[0-2])[0-3]\\d");
    /** Once a column has this many more cells of text than of values, its cells are no longer searched for units. */
    private static final int MAX_TEXT_LEAD = 1_000;

    final String name;
    final int index;
    final DecimalMark marks = new DecimalMark();
    final ColumnLevels levels = new ColumnLevels();
    private final ColumnAmounts amounts = new ColumnAmounts();
    private final ColumnDates dates = new ColumnDates();
    private final CellCount plain = new CellCount();
    private final CellCount texts = new CellCount();

    ColumnProfile(String name, int index) {
        this.name = name;
        this.index = index;
    }

    void add(String cell, long line) {
        CellKind kind = CellKind.classify(cell);
        if (kind.isNumber()) {
            plain.add(line, cell);
            amounts.addPlain(line, cell);
            marks.add(kind, line, cell);
        } else if (kind == CellKind.TEXT && !addMarked(cell, line)) {
            texts.add(line, cell);
        }
        if (kind != CellKind.MISSING) {
            levels.add(cell);
        }
    }

    private boolean addMarked(String cell, long line) {
        if (texts.count > MAX_TEXT_LEAD + amounts.all.count + dates.all.count || !CellKind.mayHoldValue(cell)) {
            return false;
        }
        // A long column of amounts is spared the patterns of dates.
        DateText date = amounts.all.count > MAX_TEXT_LEAD + dates.all.count ? null : DateText.parse(cell);
        if (date != null) {
            dates.add(date, line, cell);
            return true;
        }
        Amount amount = Amount.parse(cell);
        if (amount == null || !amounts.add(amount, line, cell)) {
            return false;
        }
        marks.add(amount, line, cell);
        return true;
    }

    private long filled() {
        return plain.count + amounts.all.count + dates.all.count + texts.count;
    }

    boolean isEmpty() {
        return filled() == 0;
    }

    private boolean holdsDates() {
        return dates.all.count > plain.count + amounts.all.count;
    }

    /** The cells that are not of the column's main kind. */
    private CellCount faults() {
        CellCount faults = new CellCount();
        faults.addAll(texts);
        if (holdsDates()) {
            faults.addAll(plain);
            faults.addAll(amounts.all);
        } else {
            faults.addAll(dates.all);
            faults.addAll(amounts.strays());
        }
        return faults;
    }

    /** A column that is mostly numbers is numeric, whatever else is in it, so that a typo cannot make it categories. */
    boolean isNumeric() {
        return 2 * plain.count >= filled()
                || (isMostlyMarked() && !hasLabels() && !levels.allMatch(ColumnProfile::isSeason));
    }

    private boolean isMostlyMarked() {
        return 2 * faults().count <= filled();
    }

    /**
     * Whether amounts or dates share the column with more than typos: with ranges, as 2 years does with 10+ years, or
     * with many words, as 800m does with Marathon.
     */
    boolean hasLabels() {
        long faults = faults().count;
        boolean ranges = !holdsDates()
                && !levels.isIdLike()
                && !levels.allMatch(level -> !RANGE.matcher(level).find() || Amount.parse(level) != null);
        return isMostlyMarked() && (ranges || (faults > 1 && 5 * faults > filled() && !amounts.hasSigns()));
    }

    /** Whether it spans two years, as 2010-11 may. Among other months, that is November 2010. */
    private static boolean isSeason(String level) {
        return level.matches("\\d{4}[-/]\\d\\d")
                && (Integer.parseInt(level.substring(0, 4)) + 1) % 100 == Integer.parseInt(level.substring(5));
    }

    /** Whether every row has the same date or amount, such as the time of a download. That explains nothing. */
    boolean isOneMarkedValue() {
        return !plain.any() && filled() > 1 && levels.list().size() == 1;
    }

    /** {@code otherwise} ends a refusal, with what else the user could do. */
    void requireNumbers(String otherwise, TableLayout grid) {
        CellCount faults = faults();
        if (faults.any()) {
            String remedy = faults.text.contains(",") ? "" : ", or if it means no value, name it in `withMissing`";
            throw grid.source.error(
                    faults.line,
                    "row " + grid.rowAt(faults.line) + " has " + faults.quoted() + " in column " + TextInput.quote(name)
                            + ", which is not a " + (holdsDates() ? "date" : "number")
                            + (isNumeric() ? "; correct it" + remedy : "") + otherwise
                            + (isNumeric() && grid.mayBeHeader(faults.line)
                                    ? "; if this line is the header, give `withSkip(" + (faults.line - 1) + ")`"
                                    : ""));
        }
        amounts.requireOneUnit(grid.source, name, otherwise);
    }

    /** Turns a cell into its number, or NaN if it is missing. Warns of how, unless the numbers are plain. */
    ToDoubleFunction<String> reading(InputFile source, boolean decimalComma, @Nullable Boolean dayFirst) {
        if (holdsDates()) {
            return dates.reading(source, name, dayFirst);
        }
        String column = "the column " + TextInput.quote(name) + " ";
        if (plain.count > 1 && levels.allMatch(COMPACT_DATE.asMatchPredicate())) {
            source.warn(column + "is read as plain numbers; if " + plain.quoted()
                    + " is a date, write it with hyphens to count in days");
        }
        ToDoubleFunction<String> reading = cell -> CellKind.valueAmongMarks(cell, decimalComma);
        amounts.describe(reading).forEach(note -> source.warn(column + note));
        return reading;
    }

    static String example(CellCount cells, ToDoubleFunction<String> reading) {
        double value = reading.applyAsDouble(cells.text);
        return cells.quoted() + " is "
                + (Math.abs(value) < 1e15 && Math.abs(value) > 1e-9
                        ? new BigDecimal(value, new MathContext(12))
                                .stripTrailingZeros()
                                .toPlainString()
                        : value);
    }
}
