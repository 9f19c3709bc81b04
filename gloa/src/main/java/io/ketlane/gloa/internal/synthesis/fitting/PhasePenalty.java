package io.ketlane.gloa.internal.synthesis.fitting;

/**
 * A continuous stand-in for how many CZ gates a controlled phase takes: none at 0, one at π, and two between. Pricing
 * the phases lets a fit choose a layout by itself, an idea from Nemkov and Kiktenko's CPFlow.
 */
public final class PhasePenalty {
    /** Keeps the curvature finite at a corner. */
    private static final double ROUNDING = 0.02;

    private PhasePenalty() {}

    /** The signed distance from the nearest multiple of π. */
    public static double offset(double angle) {
        return Math.IEEEremainder(angle, Math.PI);
    }

    public static boolean isNearerZero(double angle) {
        return Math.cos(angle) > 0;
    }

    static double of(double angle) {
        return (isNearerZero(angle) ? 0 : 1) + slope(angle) * Math.abs(offset(angle));
    }

    /** The c for which c·offset² has the price's slope here, and so can stand in for it during one step. */
    static double curvature(double angle) {
        return slope(angle) / (2 * (Math.abs(offset(angle)) + ROUNDING));
    }

    private static double slope(double angle) {
        return (isNearerZero(angle) ? 2 : 1) / (Math.PI / 2);
    }
}
