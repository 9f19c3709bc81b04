package io.ketlane.engine.internal.gates;

/** Writes a function of bits as a sum of parities. */
public final class Walsh {
    private Walsh() {}

    /** The c for which {@code values[x] = Σ c[m] (-1)^|m & x|}. */
    public static double[] coefficients(double[] values) {
        double[] c = values.clone();
        for (int bit = 1; bit < c.length; bit <<= 1) {
            for (int i = 0; i < c.length; i++) {
                if ((i & bit) == 0) {
                    double low = c[i];
                    c[i] = (low + c[i | bit]) / 2;
                    c[i | bit] = (low - c[i | bit]) / 2;
                }
            }
        }
        return c;
    }
}
