package io.ketlane.bench;

/** What some forks say of a difference in the logarithm of speed. */
interface Evidence {
    double value();

    /** The two-sided p-value. */
    double p();

    /** Half the width of the 95% interval. */
    double margin();

    /** Whether there is enough evidence for the verdict "same", if no change of this size was found. */
    boolean settles(double leastChange);
}
