package io.ketlane.files;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** A column's different values, as long as they are few enough to be categories. */
final class ColumnLevels {
    private static final Pattern GARBLED = Pattern.compile("[\\u00A1-\\u00FF\\u0152-\\u02DC\\u2013-\\u2122]{3}");
    private static final int MAX_LEVELS = 200;
    private static final int MAX_LEVEL_LENGTH = 1_000;

    private final TreeSet<String> levels = new TreeSet<>();
    private long rows;
    private boolean overflowed;

    static String level(String cell) {
        return Normalizer.normalize(cell, Normalizer.Form.NFC);
    }

    void add(String cell) {
        rows++;
        if (!overflowed) {
            levels.add(level(cell));
            overflowed = levels.size() > MAX_LEVELS || cell.length() > MAX_LEVEL_LENGTH;
        }
    }

    List<String> list() {
        return List.copyOf(levels);
    }

    /** For a column with too many values to keep, this tests only those that were kept. */
    boolean allMatch(Predicate<String> test) {
        return levels.stream().allMatch(test);
    }

    /** Whether nearly every row has a value of its own, so that indicators would only memorise the rows. */
    boolean isIdLike() {
        return overflowed
                || (levels.size() > 2 && levels.size() == rows)
                || (levels.size() > 5 && 2L * levels.size() > rows);
    }

    String describe() {
        return overflowed ? "too many different values" : levels.size() + " different values in " + rows + " rows";
    }

    /** Three accented letters or signs in a row are rare in Western text, and usual in a misread code page. */
    boolean looksGarbled(String name) {
        return GARBLED.matcher(name).find() || levels.stream().anyMatch(GARBLED.asPredicate());
    }

    boolean hasLookalikes() {
        return levels.stream()
                        .map(level -> Normalizer.normalize(level, Normalizer.Form.NFKC)
                                .toLowerCase(Locale.ROOT)
                                .replaceFirst("[.,;]$", ""))
                        .distinct()
                        .count()
                < levels.size();
    }
}
