package io.ketlane.files;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A number among marks, such as $1,200, (5.5), 12% or 12.3 p.
 *
 * @param digits the number without its sign, which {@link CellKind} can read
 * @param unit the currency or unit, wherever it stood; empty if there is none
 * @param footnoted whether a mark such as * or [1] follows
 */
record Amount(String digits, Sign sign, String unit, Kind kind, boolean footnoted) {
    enum Sign {
        PLUS,
        MINUS,
        /** In brackets, or with the minus behind. */
        ACCOUNTING
    }

    /** What the unit is. */
    enum Kind {
        NONE,
        CURRENCY,
        MEASURE,
        /** A measure such as s or d, whose letters Eurostat also uses as flags. */
        MEASURE_OR_FLAG,
        FLAG,
        /** Any other word, which is a unit only if the whole column has it. */
        WORD
    }

    private static final int MAX_LENGTH = 60;
    private static final Pattern PARTS =
            Pattern.compile("(\\D*?)((?:(?<!\\p{L})[.,])?\\d(?:[\\d.,'’\\h]*\\d)?(?:[eE][-+]?\\d+)?)(?:[.,]-+)?(.*)");
    private static final Pattern FOOTNOTE = Pattern.compile("\\h*(?:[*†‡]+|\\[\\w{1,2}]|\\([a-z]{1,3}\\))$");
    private static final Pattern FLAG = Pattern.compile("[bcdefinprsuz]{1,3}");
    private static final Pattern WORD = Pattern.compile("\\p{L}[\\p{L}./²³]*|(?!(?:or|and|to) )[a-z.]+ [a-z.]+");
    private static final Pattern TOUCHING_WORD = Pattern.compile("(?!(?:st|nd|rd|th|im)$)[a-zµμ][a-zA-Z/]+");
    private static final Pattern ACCOUNTING_ZERO = Pattern.compile("^(\\p{Sc}\\h*)-$|^-(\\h*\\p{Sc})$");

    /** Null unless the cell is one number with marks that can be told from a label's. */
    static @Nullable Amount parse(String cell) {
        if (cell.length() > MAX_LENGTH) {
            return null;
        }
        String text = cell.replace('−', '-').replace('–', '-');
        Matcher parts = PARTS.matcher(text.indexOf('-') < 0 ? text : withZero(text));
        // $000 stands for thousands of dollars.
        if (!parts.matches()
                || parts.group(2).equals("000")
                || !CellKind.classify(parts.group(2)).isNumber()) {
            return null;
        }
        String digits = parts.group(2);
        String before = parts.group(1);
        String after = FOOTNOTE.matcher(parts.group(3)).replaceFirst("");
        boolean footnoted = after.length() < parts.group(3).length();
        Sign sign = Sign.PLUS;
        if (before.contains("(") && after.contains(")")) {
            sign = Sign.ACCOUNTING;
            before = without(before, '(');
            after = without(after, ')');
        } else if (after.startsWith("-") && CellKind.classify(digits) != CellKind.INTEGER) {
            sign = Sign.ACCOUNTING;
            after = without(after, '-');
        } else if (before.contains("-")) {
            sign = Sign.MINUS;
            before = without(before, '-');
        } else {
            before = without(before, '+');
        }
        Kind kind = kindOf(before, after);
        String unit = RowSource.trim(RowSource.trim(before) + " " + singular(RowSource.trim(after)));
        return kind == null ? null : new Amount(digits, sign, unit, kind, footnoted);
    }

    /** An accounting format shows zero as a dash beside the currency. */
    private static String withZero(String text) {
        return ACCOUNTING_ZERO.matcher(text).matches() ? text.replace('-', '0') : text;
    }

    private static @Nullable Kind kindOf(String before, String after) {
        String prefix = RowSource.trim(before);
        String suffix = RowSource.trim(after);
        if (prefix.equals("%") && suffix.isEmpty()) {
            return Kind.MEASURE;
        } else if (!prefix.isEmpty()) {
            boolean scaled = suffix.isEmpty() || suffix.equals("B") || suffix.startsWith("/") || Units.isKnown(suffix);
            return scaled && Units.isCurrency(prefix, !before.endsWith(prefix)) ? Kind.CURRENCY : null;
        } else if (suffix.isEmpty()) {
            return Kind.NONE;
        }
        boolean spaced = !after.startsWith(suffix);
        if (Units.isCurrency(suffix, spaced)) {
            return Kind.CURRENCY;
        } else if (spaced && FLAG.matcher(suffix).matches() && !suffix.equals("in")) {
            return Units.isKnown(suffix) ? Kind.MEASURE_OR_FLAG : Kind.FLAG;
        } else if (!spaced && suffix.matches("[A-Za-z&&[^kKMmg]]")) {
            // 2A and 3s may as well be labels, 2D and 4G surely are, and 2j is imaginary.
            return "DGeEiIjJ".contains(suffix) ? null : Kind.WORD;
        } else if (Units.isKnown(suffix)) {
            return Kind.MEASURE;
        }
        return (spaced ? WORD : TOUCHING_WORD).matcher(suffix).matches() ? Kind.WORD : null;
    }

    private static String without(String text, char mark) {
        int at = text.indexOf(mark);
        return at < 0 ? text : text.substring(0, at) + text.substring(at + 1);
    }

    /** So that 1 year and 2 years share a unit, and ms keeps its s. */
    private static String singular(String unit) {
        return unit.endsWith("s") && unit.matches("[a-z]{3,}s|lbs|hrs|yrs|kgs")
                ? unit.substring(0, unit.length() - 1)
                : unit;
    }

    double value(boolean decimalComma) {
        double size = CellKind.value(digits, decimalComma);
        return sign == Sign.PLUS ? size : -size;
    }
}
