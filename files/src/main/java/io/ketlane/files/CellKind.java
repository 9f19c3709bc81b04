package io.ketlane.files;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** What a cell looks like, before the file as a whole has shown whether its decimal mark is a point or a comma. */
enum CellKind {
    MISSING,
    /** Missing among numbers, but a fair name for a category. */
    MISSING_OR_TEXT,
    INTEGER,
    POINT,
    COMMA,
    /** Such as 1.234. */
    POINT_OR_THOUSANDS,
    /** Such as 1,234. */
    COMMA_OR_THOUSANDS,
    /** Such as 1,234.5, which shows both marks' roles. */
    GROUPED_POINT,
    /** Such as 1.234,5. */
    GROUPED_COMMA,
    TEXT;

    private static final Set<String> MISSING_WORDS =
            Set.of("", "?", "na", "n/a", "nan", "#n/a", "<na>", "..", "...", "…", ":", "#nv");
    /** A spreadsheet's errors, and Eurostat's colon with flags. */
    private static final Pattern MISSING_FORMS = Pattern.compile(
            "#[\\p{Lu}¡¿][\\p{Lu}/0_]+[!?]|#{3,}|#GETTING_DATA|Err:5\\d\\d|:\\h*[a-z]{1,3}|:\\h*@[A-Z]");

    private static final Pattern STARS = Pattern.compile("\\*{3,}");
    private static final Set<String> MISSING_AMONG_NUMBERS =
            Set.of("null", "none", ".", "-", "–", "—", "--", "n.a.", "nat");
    private static final Pattern COMMA_GROUPS =
            Pattern.compile("[-+]?[1-9](?:\\d{0,2}(?:,\\d{3}){1,9}|\\d?(?:,\\d\\d){1,9},\\d{3})(?:\\.\\d++)?");
    private static final Pattern POINT_GROUPS = Pattern.compile("[-+]?[1-9]\\d{0,2}(?:\\.\\d{3}){1,9}(?:,\\d++)?");
    private static final Pattern SPACE_GROUPS =
            Pattern.compile("[-+]?[1-9]\\d{0,2}(?:[ '’\u00A0\u202F\u2009]\\d{3}){1,9}(?:[.,]\\d++)?");

    boolean isNumber() {
        return compareTo(INTEGER) >= 0 && this != TEXT;
    }

    static boolean looksNumeric(String cell) {
        return classify(cell).isNumber() || (mayHoldValue(cell) && ComplexText.parse(cell, cell.contains(",")) != null);
    }

    /** A number, with or without marks, or a date. */
    static boolean looksLikeValue(String cell) {
        return looksNumeric(cell)
                || (mayHoldValue(cell) && (Amount.parse(cell) != null || DateText.parse(cell) != null));
    }

    /** A quick test that spares the patterns of amounts and dates most words, and a line split by the wrong separator. */
    static boolean mayHoldValue(String cell) {
        boolean digits = false;
        for (int at = 0; at < cell.length(); at++) {
            char c = cell.charAt(at);
            if (c == '\t' || c == ';' || c == '|' || c == '"' || c == '_') {
                return false;
            }
            digits |= (c >= '0' && c <= '9') || Character.getType(c) == Character.CURRENCY_SYMBOL;
        }
        return digits;
    }

    static CellKind classify(String cell) {
        CellKind plain = classifyPlain(cell);
        if (plain != TEXT) {
            return plain;
        }
        String lower = cell.length() <= 4 ? cell.toLowerCase(Locale.ROOT) : cell;
        if (MISSING_WORDS.contains(lower) || isMissingForm(cell)) {
            return MISSING;
        } else if (MISSING_AMONG_NUMBERS.contains(lower)
                || (cell.charAt(0) == '*' && STARS.matcher(cell).matches())) {
            return MISSING_OR_TEXT;
        } else if (Character.isLetter(cell.charAt(0))) {
            return TEXT;
        }
        String tidy = tidy(cell);
        CellKind tidied = classifyPlain(tidy);
        if (tidied != TEXT) {
            return tidied;
        } else if (COMMA_GROUPS.matcher(tidy).matches()) {
            return GROUPED_POINT;
        }
        return POINT_GROUPS.matcher(tidy).matches() ? GROUPED_COMMA : TEXT;
    }

    private static boolean isMissingForm(String cell) {
        return (cell.charAt(0) == '#' || cell.charAt(0) == ':' || cell.startsWith("Err:"))
                && MISSING_FORMS.matcher(cell).matches();
    }

    /** The value of a number, whatever marks it has, or NaN for any other cell. */
    static double valueAmongMarks(String cell, boolean decimalComma) {
        if (isReadyToParse(cell, decimalComma)) {
            return Double.parseDouble(cell);
        }
        CellKind kind = classify(cell);
        if (kind.isNumber()) {
            return value(cell, decimalComma);
        }
        Amount amount = kind == TEXT && mayHoldValue(cell) ? Amount.parse(cell) : null;
        return amount == null ? Double.NaN : amount.value(decimalComma);
    }

    private static boolean isReadyToParse(String cell, boolean decimalComma) {
        return !decimalComma
                && cell.indexOf(',') < 0
                && classifyPlain(cell) != TEXT
                && cell.indexOf('D') < 0
                && cell.indexOf('d') < 0;
    }

    /** The value of a cell that is a number, or NaN if it has the decimal mark twice. */
    static double value(String cell, boolean decimalComma) {
        if (isReadyToParse(cell, decimalComma)) {
            return Double.parseDouble(cell);
        }
        String text = tidy(cell).replace(decimalComma ? "." : ",", "");
        String plain = text.replace(',', '.').replace('D', 'e').replace('d', 'e');
        return plain.indexOf('.') == plain.lastIndexOf('.') ? Double.parseDouble(plain) : Double.NaN;
    }

    private static String tidy(String cell) {
        String signed = cell.replace('−', '-');
        return SPACE_GROUPS.matcher(signed).matches() ? signed.replaceAll("[^-+\\d.,]", "") : signed;
    }

    /** The usual forms, without a regular expression, since every cell of a long table comes through here. */
    private static CellKind classifyPlain(String cell) {
        int start = skipSign(cell, 0);
        int mark = skipDigits(cell, start);
        char separator = mark < cell.length() ? cell.charAt(mark) : ' ';
        boolean marked = separator == '.' || separator == ',';
        int end = marked ? skipDigits(cell, mark + 1) : mark;
        int decimals = marked ? end - mark - 1 : 0;
        if (mark - start + decimals == 0 || (separator == ',' && decimals == 0)) {
            return TEXT;
        } else if (end < cell.length()) {
            int exponent = skipSign(cell, end + 1);
            if ("eEdD".indexOf(cell.charAt(end)) < 0
                    || exponent == cell.length()
                    || skipDigits(cell, exponent) < cell.length()) {
                return TEXT;
            }
        } else if (decimals == 3 && mark > start && mark - start <= 3 && cell.charAt(start) != '0') {
            return separator == '.' ? POINT_OR_THOUSANDS : COMMA_OR_THOUSANDS;
        }
        return switch (separator) {
            case '.' -> POINT;
            case ',' -> COMMA;
            default -> INTEGER;
        };
    }

    private static int skipSign(String cell, int at) {
        return at < cell.length() && (cell.charAt(at) == '-' || cell.charAt(at) == '+') ? at + 1 : at;
    }

    private static int skipDigits(String cell, int at) {
        while (at < cell.length() && cell.charAt(at) >= '0' && cell.charAt(at) <= '9') {
            at++;
        }
        return at;
    }
}
