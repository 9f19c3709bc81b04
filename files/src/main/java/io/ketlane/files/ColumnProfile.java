package io.ketlane.files;

import io.ketlane.internal.support.TextInput;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** What one pass over a table shows about a column: whether it holds numbers or categories, and which categories. */
final class ColumnProfile {
    private static final Pattern GARBLED = Pattern.compile("[\\u00A1-\\u00FF\\u0152-\\u02DC\\u2013-\\u2122]{3}");

    static final int MAX_LEVELS = 200;
    private static final int MAX_LEVEL_LENGTH = 1_000;

    final String name;
    final int index;
    final DecimalMark marks = new DecimalMark();
    private final TreeSet<String> levels = new TreeSet<>();
    private long numbers;
    private long texts;
    private long units;
    private long firstTextLine;
    private long firstTextRow;
    private String firstText = "";
    private boolean overflowed;

    ColumnProfile(String name, int index) {
        this.name = name;
        this.index = index;
    }

    static String level(String cell) {
        return Normalizer.normalize(cell, Normalizer.Form.NFC);
    }

    void add(String cell, long line, long row) {
        Cell kind = Cell.classify(cell);
        if (kind.isNumber()) {
            numbers++;
            marks.add(kind, line, cell);
        } else if (kind == Cell.TEXT) {
            units += !overflowed && Cell.hasUnit(cell) ? 1 : 0;
            if (texts++ == 0) {
                firstText = cell;
                firstTextLine = line;
                firstTextRow = row;
            }
        }
        if (kind != Cell.MISSING && !overflowed) {
            levels.add(level(cell));
            overflowed = levels.size() > MAX_LEVELS || cell.length() > MAX_LEVEL_LENGTH;
        }
    }

    boolean isEmpty() {
        return numbers + texts == 0;
    }

    /** A column that is mostly numbers is numeric, whatever else is in it, so that a typo cannot make it categories. */
    boolean isNumeric() {
        return numbers >= texts || 2 * units > levels.size();
    }

    void requireNumbers(Source source, String remedy) {
        if (texts > 0) {
            throw source.error(
                    firstTextLine,
                    "row " + firstTextRow + " has " + TextInput.quote(firstText) + " in column " + TextInput.quote(name)
                            + ", which is not a number" + remedy);
        }
    }

    /** Whether nearly every row has a value of its own, so that indicators would only memorise the rows. */
    boolean isIdLike() {
        long rows = numbers + texts;
        return overflowed
                || (levels.size() > 2 && levels.size() == rows)
                || (levels.size() > 5 && 2L * levels.size() > rows);
    }

    String describeLevels() {
        return overflowed
                ? "too many different values"
                : levels.size() + " different values in " + (numbers + texts) + " rows";
    }

    List<String> levels() {
        return List.copyOf(levels);
    }

    /** Three accented letters or signs in a row are rare in Western text, and usual in a misread code page. */
    boolean looksGarbled() {
        return GARBLED.matcher(name).find() || levels.stream().anyMatch(GARBLED.asPredicate());
    }

    boolean hasLookalikeLevels() {
        return levels.stream()
                        .map(level -> Normalizer.normalize(level, Normalizer.Form.NFKC)
                                .toLowerCase(Locale.ROOT)
                                .replaceFirst("[.,;]$", ""))
                        .distinct()
                        .count()
                < levels.size();
    }
}
