package io.ketlane.hhl.internal.regression;

import io.ketlane.engine.InvalidInputException;
import io.ketlane.hhl.Variable;
import io.ketlane.hhl.internal.algebra.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.DD;

/**
 * A regression's terms, and the well-conditioned columns that stand in for them. The powers of a feature are replaced
 * by Chebyshev polynomials on its range, which span the same space.
 */
public final class Design {
    /** The Gram matrix is kept and factorised in double-double, which takes time as the cube of this. */
    private static final int MAX_TERMS = 1024;

    private static final String INTERCEPT = "(Intercept)";

    /**
     * What one coefficient multiplies: the intercept, an indicator of a level, or a power of a numeric feature.
     *
     * @param feature −1 for the intercept
     * @param level −1 unless it is an indicator
     * @param power 0 unless it is a power
     */
    public record ModelTerm(String name, int feature, int level, int power) {}

    public final List<ModelTerm> terms = new ArrayList<>();
    public final boolean intercept;
    /** A power of two that brings the response near 1, so that its square cannot overflow. */
    public final double responseScale;

    private final DataSummary summary;
    private final double[] centres;
    private final double[] inverseRadii;

    private final double[] inverseSizes;

    public Design(DataSummary summary, boolean intercept, int degree) {
        this.summary = summary;
        this.intercept = intercept;
        int count = summary.features.size();
        centres = new double[count];
        inverseRadii = new double[count];
        inverseSizes = new double[count];
        responseScale = inverseSize(count);
        if (intercept) {
            terms.add(new ModelTerm(INTERCEPT, -1, -1, 0));
        }
        for (int feature = 0; feature < count; feature++) {
            addTerms(feature, degree);
            double radius = summary.most[feature] / 2 - summary.least[feature] / 2;
            centres[feature] = summary.most[feature] / 2 + summary.least[feature] / 2;
            inverseRadii[feature] = radius < Double.MIN_NORMAL ? 1 : 1 / radius;
            inverseSizes[feature] = inverseSize(feature);
            if (terms.size() > MAX_TERMS) {
                throw new InvalidInputException("the model has more than the limit of " + MAX_TERMS + " coefficients");
            }
        }
        if (terms.isEmpty()) {
            throw new InvalidInputException("the model has no intercept and no feature");
        }
    }

    private void addTerms(int feature, int degree) {
        Variable variable = summary.features.get(feature);
        for (int power = 1; power <= degree && variable.levels().isEmpty(); power++) {
            terms.add(new ModelTerm(variable.name() + (power > 1 ? "^" + power : ""), feature, -1, power));
        }
        // As in R, the first text feature of a model without an intercept keeps every level, and their sum is the
        // constant.
        boolean hasBaseline = intercept || terms.stream().anyMatch(term -> term.level >= 0);
        IntStream.range(0, variable.levels().size())
                .filter(level -> summary.seen[feature][level])
                .boxed()
                .sorted(Comparator.comparing(variable.levels()::get))
                .skip(hasBaseline ? 1 : 0)
                .forEach(level -> terms.add(
                        new ModelTerm(variable.name() + "=" + variable.levels().get(level), feature, level, 0)));
    }

    private double inverseSize(int column) {
        double size = Math.max(Math.abs(summary.least[column]), Math.abs(summary.most[column]));
        return size == 0 ? 1 : Math.scalb(1.0, -Math.getExponent(size));
    }

    /** Writes a row's columns, then its scaled response, as the high and low parts of double-doubles. */
    void expand(double[] values, double response, double[] high, double[] low) {
        DD older = DD.ZERO;
        DD old = DD.ZERO;
        for (int j = 0; j < terms.size(); j++) {
            ModelTerm term = terms.get(j);
            if (term.power == 0) {
                high[j] = term.feature < 0 || values[term.feature] == term.level ? 1 : 0;
                continue;
            }
            DD u = DD.ofDifference(values[term.feature], centres[term.feature]).multiply(inverseRadii[term.feature]);
            DD value;
            if (term.power == 1) {
                // Without an intercept no column may hold a constant, so the polynomials are multiplied by x.
                value = intercept ? u : DD.of(values[term.feature] * inverseSizes[term.feature]);
                old = intercept ? DD.ONE : value.multiply(u);
            } else {
                value = old.multiply(u).multiply(2).subtract(older);
            }
            older = old;
            old = value;
            high[j] = value.hi();
            low[j] = value.lo();
        }
        high[terms.size()] = response * responseScale;
    }

    /** Entry [j][i] is the weight of term i in column j. It follows the same recurrence as {@link #expand}. */
    DD[][] columnsInTerms() {
        DD[][] columns = new DD[terms.size()][];
        DD[] older = {};
        DD[] old = {};
        for (int j = 0; j < terms.size(); j++) {
            ModelTerm term = terms.get(j);
            columns[j] = Vectors.zeros(terms.size());
            if (term.power == 0) {
                columns[j][j] = DD.ONE;
                continue;
            }
            DD[] polynomial;
            if (term.power == 1) {
                DD[] first = intercept ? new DD[] {DD.ONE} : new DD[] {DD.ZERO, DD.of(inverseSizes[term.feature])};
                polynomial = intercept ? recur(first, 1, new DD[0], term.feature) : first;
                old = intercept ? first : recur(first, 1, new DD[0], term.feature);
            } else {
                polynomial = recur(old, 2, older, term.feature);
            }
            older = old;
            old = polynomial;
            columns[j][0] = polynomial[0];
            System.arraycopy(polynomial, 1, columns[j], j - term.power + 1, term.power);
        }
        return columns;
    }

    /** The coefficients of {@code factor · u · old − older}, by powers of x. */
    private DD[] recur(DD[] old, int factor, DD[] older, int feature) {
        DD[] next = Vectors.zeros(old.length + 1);
        for (int k = 0; k < old.length; k++) {
            DD scaled = old[k].multiply(inverseRadii[feature]).multiply(factor);
            next[k + 1] = scaled;
            next[k] = next[k].subtract(scaled.multiply(centres[feature]));
        }
        Arrays.setAll(next, k -> k < older.length ? next[k].subtract(older[k]) : next[k]);
        return next;
    }

    /** The fitted value for a row, or NaN if it lacks a value or has a level that the fit never saw. */
    public double predict(DD[] coefficients, double[] values) {
        if (values.length != centres.length) {
            throw new InvalidInputException("the model has " + centres.length + " features, not " + values.length);
        }
        for (int i = 0; i < values.length; i++) {
            boolean[] seen = summary.seen[i];
            if (Double.isNaN(values[i])
                    || (seen.length > 0 && !(values[i] >= 0 && values[i] < seen.length && seen[(int) values[i]]))) {
                return Double.NaN;
            }
        }
        DD sum = DD.ZERO;
        for (int j = 0; j < terms.size(); j++) {
            ModelTerm term = terms.get(j);
            if (term.power > 0) {
                sum = sum.add(
                        coefficients[j].multiply(DD.of(values[term.feature]).pow(term.power)));
            } else if (term.feature < 0 || values[term.feature] == term.level) {
                sum = sum.add(coefficients[j]);
            }
        }
        return sum.doubleValue() / responseScale;
    }
}
