package io.ketlane.engine.internal.run;

import java.util.random.RandomGenerator;

/** A number of independent uniform draws from [0, 1), made one at a time in ascending order. */
final class SortedUniforms {
    private final RandomGenerator random;
    private long remaining;
    /** Minus the logarithm of the distance from the current draw to 1. */
    private double exponent;

    SortedUniforms(long count, RandomGenerator random) {
        this.random = random;
        remaining = count;
        advance();
    }

    long remaining() {
        return remaining;
    }

    /** The smallest draw not yet taken, or infinity. */
    double peek() {
        return remaining == 0 ? Double.POSITIVE_INFINITY : -Math.expm1(-exponent);
    }

    /** Takes the draws below a limit, and counts them. */
    long takeBelow(double limit) {
        double exponentLimit = limit >= 1 ? Double.POSITIVE_INFINITY : -Math.log1p(-limit);
        long before = remaining;
        while (remaining > 0 && exponent < exponentLimit) {
            remaining--;
            advance();
        }
        return before - remaining;
    }

    /** The least of n exponential variables is exponential with rate n, and the others start afresh from it. */
    private void advance() {
        exponent += remaining == 0 ? 0 : random.nextExponential() / remaining;
    }
}
