package io.ketlane.hhl.internal.readout;

import java.util.function.DoubleConsumer;

/** Divides the progress of some work among its equal steps. */
public final class Fractions {
    private Fractions() {}

    /** Takes the fraction done of one step, counted from 0, and tells {@code whole} the fraction done of them all. */
    public static DoubleConsumer step(DoubleConsumer whole, int step, int steps) {
        return fraction -> whole.accept((step + fraction) / steps);
    }
}
