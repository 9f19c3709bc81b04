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

    /** A span of time, in the largest unit of which it has at least two. */
    public static String duration(double seconds) {
        if (seconds < 120) {
            return format("%.0f s", seconds);
        } else if (seconds < 2 * 3_600) {
            return format("%.0f minutes", seconds / 60);
        }
        return seconds < 2 * 86_400 ? format("%.1f hours", seconds / 3_600) : format("%,.0f days", seconds / 86_400);
    }

    /** A number to this many significant digits, or NA. */
    public static String number(double value, int digits) {
        if (Double.isNaN(value)) {
            return "NA";
        }
        return value == 0 ? "0" : format("%." + digits + "g", value);
    }
}
