package io.ketlane.files;

import java.util.Currency;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The names of currencies and units, which tell 5 kg from an address, and a row of units from a row of names. */
final class Units {
    private static final Pattern SIGN = Pattern.compile(
            "(?:[A-Z]{1,3}\\h?)?\\p{Sc}[A-Z]{0,3}|(?:kr|Kr|S?Fr|Rs|Rp|RM|Ft)\\.?|zł|Kč|lei|руб\\.?|元|円");
    private static final Pattern MAJOR_CODE = Pattern.compile("USD|EUR|GBP|JPY|CHF|CNY|INR|AUD|CAD|SEK|NOK|DKK");
    private static final Pattern MEASURE = Pattern.compile("""
            (?:[%‰℃℉]|[°º]\\h?[CFK]?|[kKM]
            |[nµμumcdhkMGT]?(?:m|g|s|l|L|Hz|Pa|Wh?|V|J|N|eV|mol|bar|cal|Ω|bps|t)|[µμumk]Ah?|[kKMGT]i?B
            |(?i:(?:sq\\.?\\h?)?(?:ft|in|yd|mi|m|km)|ha|lb|oz|gal|mph|kph|mpg|rpm|bpm|psi|atm|mmHg|hp|cc|db|pp[mb]|px
            |h|d|hr|min|sec|ms|yr|wk|mo|pct|pp|bp|bn|mn|pc|deg[CF]?|percent|degree|celsius|kelvin
            |second|minute|hour|day|week|month|year|(?:kilo|centi|milli)?(?:met(?:er|re)|gram|lit(?:er|re))
            |mile|feet|foot|inch|inche|acre|pound|ton|tonne|volt|watt|dollar|euro|thousand|million|billion)s?\\.?)
            (?:\\^?-?[23]|[²³])?""", Pattern.COMMENTS);
    private static final Pattern CAPTION = Pattern.compile(
            "\\(.*\\)|\\[.*]|[-=_:+]{3,}|[ACF]|\\p{Sc}?\\h?['’]?000s?|(?i:units?:?|count|number|persons|y{2,4}\\W?mm.*|hh:mm.*)");

    private Units() {}

    /** Loaded only for a file that has three capitals beside a number. */
    private static final class Codes {
        static final Set<String> ALL = Currency.getAvailableCurrencies().stream()
                .map(Currency::getCurrencyCode)
                .collect(Collectors.toUnmodifiableSet());
    }

    /** A rare code that touches its number, as in TOP10, is more likely a label. */
    static boolean isCurrency(String text, boolean spaced) {
        return SIGN.matcher(text).matches()
                || MAJOR_CODE.matcher(text).matches()
                || (spaced
                        && text.length() == 3
                        && text.equals(text.toUpperCase(Locale.ROOT))
                        && Codes.ALL.contains(text));
    }

    /** A currency or a measure, or a ratio such as km/h. */
    static boolean isKnown(String text) {
        String first = text.contains("/") ? text.substring(0, text.indexOf('/')) : text;
        return MEASURE.matcher(first).matches() || isCurrency(first, true);
    }

    /** Whether a cell would be at home in a row of units. */
    static boolean isCaption(String cell) {
        return CAPTION.matcher(cell).matches()
                || isKnown(cell)
                || cell.contains("%")
                || (cell.contains(" ") && isKnown(cell.substring(cell.lastIndexOf(' ') + 1)));
    }
}
