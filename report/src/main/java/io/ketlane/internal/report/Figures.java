package io.ketlane.internal.report;

import java.util.Locale;

/** Numbers as text for a person. */
public final class Figures {
    private Figures() {}

    /** Formats the same way in every locale. */
    @SuppressWarnings("AnnotateFormatMethod")
    public static String format(String format, Object... values) {
        return String.format(Locale.ROOT, format, values);
    }

    /** A number to this many significant digits, or NA. */
    public static String number(double value, int digits) {
        if (Double.isNaN(value)) {
            return "NA";
        }
        return value == 0 ? "0" : format("%." + digits + "g", value);
    }
}
