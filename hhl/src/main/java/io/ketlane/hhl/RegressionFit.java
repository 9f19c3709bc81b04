package io.ketlane.hhl;

import io.ketlane.hhl.internal.regression.DataSummary;
import io.ketlane.hhl.internal.regression.Design;
import io.ketlane.hhl.internal.regression.LeastSquares;
import io.ketlane.hhl.internal.regression.WorkingColumns;
import io.ketlane.hhl.internal.solving.RefinedAnswer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.DD;

/** A fitted regression. The coefficients come from the circuit; the statistics around them are classical. */
public final class RegressionFit {
    private final Design design;
    private final DD[] estimates;
    private final List<Coefficient> coefficients;
    private final List<String> droppedTerms;
    private final long rowsUsed;
    private final long rowsDropped;
    private final double residualSquares;
    private final double totalSquares;
    private final double degreesOfFreedom;
    private final HhlReport report;

    RegressionFit(
            DataSummary summary,
            Design design,
            WorkingColumns columns,
            LeastSquares problem,
            int[] kept,
            boolean ridged,
            RefinedAnswer result) {
        this.design = design;
        estimates = result.answer();
        report = new HhlReport(result.reportData());
        rowsUsed = summary.used;
        rowsDropped = summary.dropped;
        residualSquares = problem.residualSquares(result.y());
        DD[] response = columns.products[columns.size];
        DD total = design.intercept
                ? response[columns.size].subtract(response[0].square().divide((double) rowsUsed))
                : response[columns.size];
        totalSquares =
                design.intercept && summary.least[summary.features.size()] == summary.most[summary.features.size()]
                        ? 0
                        : total.doubleValue();
        double freedom = rowsUsed - (ridged ? problem.effectiveParameters() : kept.length);
        double deviation = deviation(residualSquares, freedom) / design.responseScale;
        degreesOfFreedom = freedom;
        coefficients = Arrays.stream(kept)
                .mapToObj(term -> new Coefficient(
                        design.terms.get(term).name(),
                        result.answer()[term].doubleValue() / design.responseScale + 0.0,
                        result.reference()[term].doubleValue() / design.responseScale,
                        result.standardErrors()[term] / design.responseScale,
                        deviation * problem.unitStandardError(term),
                        freedom))
                .toList();
        droppedTerms = IntStream.range(0, columns.size)
                .filter(term -> Arrays.binarySearch(kept, term) < 0)
                .mapToObj(term -> design.terms.get(term).name())
                .toList();
    }

    private static double deviation(double squares, double freedom) {
        return freedom > 0 ? Math.sqrt(squares / freedom) : Double.NaN;
    }

    /** The coefficients: the intercept first, then each feature's in order. */
    public List<Coefficient> coefficients() {
        return coefficients;
    }

    /** The terms that were left out as collinear. */
    public List<String> droppedTerms() {
        return droppedTerms;
    }

    /** The number of complete rows. */
    public long rowsUsed() {
        return rowsUsed;
    }

    /** The number of rows with a missing value. */
    public long rowsDropped() {
        return rowsDropped;
    }

    /**
     * The share of variation explained: about the mean, or about 0 with no intercept. NaN if there is none to explain.
     */
    public double rSquared() {
        return totalSquares > 0 ? 1 - residualSquares / totalSquares : Double.NaN;
    }

    /** The same, adjusted for the number of coefficients. */
    public double adjustedRSquared() {
        return degreesOfFreedom > 0
                ? 1 - (1 - rSquared()) * (degreesOfFreedom + modelDegreesOfFreedom()) / degreesOfFreedom
                : Double.NaN;
    }

    /** The estimated standard deviation of the errors. */
    public double residualStandardError() {
        return deviation(residualSquares, degreesOfFreedom) / design.responseScale;
    }

    /** The rows less the coefficients, or with a ridge, less the trace of the hat matrix. */
    public double degreesOfFreedom() {
        return degreesOfFreedom;
    }

    /** The degrees of freedom that the features take. */
    public double modelDegreesOfFreedom() {
        return rowsUsed - degreesOfFreedom - (design.intercept ? 1 : 0);
    }

    /** The F statistic against the model with no features. */
    public double f() {
        return degreesOfFreedom > 0 && modelDegreesOfFreedom() > 0 && totalSquares > 0
                ? (totalSquares - residualSquares) / modelDegreesOfFreedom() / (residualSquares / degreesOfFreedom)
                : Double.NaN;
    }

    /** Its p-value. */
    public double p() {
        return Coefficient.upperTailOfF(f(), modelDegreesOfFreedom(), degreesOfFreedom);
    }

    /** The fitted value for a row as {@link Observations} gives it; NaN for a missing value or an unseen level. */
    public double predict(double... features) {
        return design.predict(estimates, features);
    }

    /** The circuit's cost and accuracy. */
    public HhlReport report() {
        return report;
    }
}
