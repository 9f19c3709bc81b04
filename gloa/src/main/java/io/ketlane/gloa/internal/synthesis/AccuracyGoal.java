package io.ketlane.gloa.internal.synthesis;

/**
 * How near a circuit must come.
 *
 * @param fidelity the least trace fidelity, or 0 for any
 * @param epsilon the greatest operator distance up to a phase, or infinity for any
 */
public record AccuracyGoal(double fidelity, double epsilon) {
    /** The engine's own rounding is allowed for, or a fidelity of 1 could never be met. */
    private static final double ROUNDING = 1e-14;

    boolean isMet(Accuracy found) {
        return 1 - found.fidelity() <= Math.max(1 - fidelity, ROUNDING) && found.distance() <= epsilon;
    }

    /** An operator distance that is sure to meet it. */
    double allowance() {
        return Math.min(epsilon, Math.sqrt(2 * Math.max(1 - fidelity, ROUNDING / 2)));
    }

    /** A trace fidelity that is sure to meet it, as far as doubles can tell. */
    double sureFidelity(int size) {
        return Math.max(fidelity, 1 - epsilon * epsilon / (2 * size));
    }
}
