package io.ketlane.gloa.internal.synthesis;

import io.ketlane.gloa.internal.synthesis.search.Search;

/**
 * How near a circuit must come to its target.
 *
 * @param fidelity the least trace fidelity, or 0 for any
 * @param epsilon the greatest operator distance up to a phase, or infinity for any
 */
public record AccuracyGoal(double fidelity, double epsilon) {

    boolean isMet(Accuracy found) {
        return 1 - found.fidelity() <= Math.max(1 - fidelity, Search.SIMULATION_INFIDELITY)
                && found.distance() <= epsilon;
    }

    /** An operator distance that is sure to meet the goal. */
    double allowance() {
        return Math.min(epsilon, Math.sqrt(2 * Math.max(1 - fidelity, Search.SIMULATION_INFIDELITY / 2)));
    }

    /** A trace fidelity that is sure to meet the goal for a matrix of this size, as far as doubles can tell. */
    double sureFidelity(int size) {
        return Math.max(fidelity, 1 - epsilon * epsilon / (2 * size));
    }
}
