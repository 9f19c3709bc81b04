package io.ketlane.gloa.internal.synthesis.fitting;

/**
 * A continuous estimate of the CZ gates that a controlled phase takes: none at 0, one at π, and up to two between. As a
 * penalty in a fit, it drives the phases to 0 or π, so that the fit chooses a layout by itself. The idea is from Nemkov
 * and Kiktenko's CPFlow.
 */
public final class PhasePenalty {
    /** The penalty has corners at 0 and π. Smoothing them over this many radians keeps the curvature finite. */
    private static final double CORNER_WIDTH = 0.02;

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

    /**
     * The c for which c·offset² has the penalty's slope at this angle. That parabola replaces the penalty for one step.
     */
    static double curvature(double angle) {
        return slope(angle) / (2 * (Math.abs(offset(angle)) + CORNER_WIDTH));
    }

    private static double slope(double angle) {
        return (isNearerZero(angle) ? 2 : 1) / (Math.PI / 2);
    }
}
