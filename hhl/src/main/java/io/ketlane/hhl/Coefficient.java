package io.ketlane.hhl;

import org.hipparchus.special.Beta;

/** One coefficient of a fit. Its statistics are NaN when the fit has no degrees of freedom left. */
public final class Coefficient {
    private final String name;
    private final double estimate;
    private final double classical;
    private final double samplingError;
    private final double standardError;
    private final double degreesOfFreedom;

    Coefficient(
            String name,
            double estimate,
            double classical,
            double samplingError,
            double standardError,
            double degreesOfFreedom) {
        this.name = name;
        this.estimate = estimate;
        this.classical = classical;
        this.samplingError = samplingError;
        this.standardError = standardError;
        this.degreesOfFreedom = degreesOfFreedom;
    }

    /** The term's name, such as {@code (Intercept)}, {@code x}, {@code x^2} or {@code sex=male}. */
    public String name() {
        return name;
    }

    /** The circuit's estimate. */
    public double estimate() {
        return estimate;
    }

    /** A classical estimate to compare with. */
    public double classical() {
        return classical;
    }

    /** The estimate's error from shots or noise, which is 0 without them. */
    public double samplingError() {
        return samplingError;
    }

    /** The estimate's statistical standard error. */
    public double standardError() {
        return standardError;
    }

    /** The estimate over its standard error. */
    public double t() {
        return estimate / standardError;
    }

    /** The two-sided p-value. */
    public double p() {
        return upperTailOfF(t() * t(), 1, degreesOfFreedom);
    }

    /** Taken from the incomplete beta function directly, since one minus a distribution function loses small tails. */
    static double upperTailOfF(double f, double numerator, double denominator) {
        return Double.isInfinite(f)
                ? 0
                : Beta.regularizedBeta(denominator / (denominator + numerator * f), denominator / 2, numerator / 2);
    }

    @Override
    public String toString() {
        return name + " = " + estimate;
    }
}
