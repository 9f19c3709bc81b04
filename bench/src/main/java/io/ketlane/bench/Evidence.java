package io.ketlane.bench;

/** What some forks say of a difference in the logarithm of speed. */
interface Evidence {
    double value();

    /** Two-sided. */
    double p();

    /** Half the width of the 95% interval. */
    double margin();

    /** Whether finding no change as large as this may be called "same". */
    boolean settles(double leastChange);
}
