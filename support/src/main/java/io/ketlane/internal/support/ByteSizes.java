package io.ketlane.internal.support;

import java.util.Locale;

/** Amounts of memory as text. */
public final class ByteSizes {
    private ByteSizes() {}

    /** A size such as "16 TiB". */
    public static String describe(double bytes) {
        String[] units = {"bytes", "KiB", "MiB", "GiB", "TiB", "PiB", "EiB"};
        int unit = Math.clamp(Math.getExponent(bytes) / 10, 0, units.length - 1);
        double scaled = Math.scalb(bytes, -10 * unit);
        return String.format(Locale.ROOT, scaled == Math.rint(scaled) ? "%.0f %s" : "%.1f %s", scaled, units[unit]);
    }

    /** The size 2^exponent bytes, which may be far beyond a double. */
    public static String describePowerOfTwo(long exponent) {
        return exponent < 70 ? describe(Math.scalb(1.0, (int) exponent)) : "2^" + exponent + " bytes";
    }
}
