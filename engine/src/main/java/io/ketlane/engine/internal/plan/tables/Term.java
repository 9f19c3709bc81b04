package io.ketlane.engine.internal.plan.tables;

import java.util.Arrays;

/** {@code exp(iθ Z…Z)} on the mask's qubits, where θ is a constant plus weighted slots of a binding. */
public record Term(long mask, double constant, int[] slots, double[] weights) {
    private static final int[] NO_SLOTS = {};
    private static final double[] NO_WEIGHTS = {};

    public static Term fixed(long mask, double angle) {
        return new Term(mask, angle, NO_SLOTS, NO_WEIGHTS);
    }

    public static Term bound(long mask, int slot, double weight) {
        return new Term(mask, 0, new int[] {slot}, new double[] {weight});
    }

    public boolean isConstant() {
        return slots.length == 0;
    }

    double angle(double[] values) {
        double angle = constant;
        for (int i = 0; i < slots.length; i++) {
            angle += weights[i] * values[slots[i]];
        }
        return angle;
    }

    public Term on(long otherMask) {
        return new Term(otherMask, constant, slots, weights);
    }

    public Term times(double factor) {
        double[] scaled = isConstant() ? weights : weights.clone();
        for (int i = 0; i < scaled.length; i++) {
            scaled[i] *= factor;
        }
        return new Term(mask, constant * factor, slots, scaled);
    }

    public Term plus(Term other) {
        double sum = constant + other.constant;
        // A small angle keeps its absolute precision over any number of additions.
        sum -= Math.abs(sum) > 2 * Math.PI ? 2 * Math.PI * Math.rint(sum / (2 * Math.PI)) : 0;
        if (other.isConstant()) {
            return new Term(mask, sum, slots, weights);
        }
        int[] allSlots = Arrays.copyOf(slots, slots.length + other.slots.length);
        double[] allWeights = Arrays.copyOf(weights, allSlots.length);
        System.arraycopy(other.slots, 0, allSlots, slots.length, other.slots.length);
        System.arraycopy(other.weights, 0, allWeights, slots.length, other.slots.length);
        return new Term(mask, sum, allSlots, allWeights);
    }
}
