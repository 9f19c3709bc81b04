package io.ketlane.hhl.internal.regression;

import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.internal.machine.Interrupts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.DD;

/**
 * The well-conditioned columns that a regression is solved in. It holds their inner products with each other and with
 * the response, and each column as a combination of the model's terms.
 */
public final class WorkingColumns {
    /**
     * As in R, a column is collinear if under 1e-7 of its length lies outside the earlier columns' span. This is 1e-7².
     */
    private static final double COLLINEAR = 1e-14;

    /** Entries are near 1 before they are centred, so a column with a smaller mean square after that is constant. */
    private static final double CONSTANT_MEAN_SQUARE = 1e-26;

    /** A column, and the earlier ones that it is made of. */
    public record Dependency(int column, List<Integer> on) {}

    /** The columns' inner products. The last row and column are the response's. */
    public final DD[][] products;
    /** Entry [j][i] is the weight of term i in column j. */
    final DD[][] weights;

    public final int size;
    private final int penalisedFrom;
    private final double ridge;

    public WorkingColumns(Design design, DD[][] products, double ridge) {
        this.products = products;
        this.ridge = ridge;
        weights = design.columnsInTerms();
        size = weights.length;
        penalisedFrom = design.intercept ? 1 : 0;
        for (int j = 0; j < size; j++) {
            if (!Arrays.stream(weights[j]).allMatch(DD::isFinite) || Math.abs(weights[j][j].hi()) < 1e-290) {
                throw new InvalidInputException(
                        design.terms.get(j).name() + " is beyond the range of double precision; rescale the column");
            }
        }
        for (int j = 1; j < size && design.intercept; j++) {
            subtract(j, 0, products[j][0].divide(products[0][0]));
        }
        for (int j = 0; j < size && ridge > 0; j++) {
            if (!(normal(j, j).hi() < 1e290)) {
                throw new InvalidInputException(
                        "the ridge on " + design.terms.get(j).name()
                                + " is beyond the range of double precision; lower it, or rescale the column");
            }
        }
    }

    /** An entry of the normal matrix, ridge included. */
    DD normal(int i, int j) {
        DD sum = products[i][j];
        for (int term = penalisedFrom; ridge > 0 && term <= Math.min(i, j); term++) {
            if (weights[i][term].hi() != 0) {
                sum = sum.add(weights[i][term].multiply(weights[j][term]).multiply(ridge));
            }
        }
        return sum;
    }

    /** Finds the columns that earlier ones already span, by a Cholesky factorisation that is used for nothing else. */
    public List<Dependency> dependencies(long rows) {
        List<Dependency> found = new ArrayList<>();
        DD[][] factor = new DD[size][];
        List<Integer> kept = new ArrayList<>();
        for (int j = 0; j < size; j++) {
            Interrupts.check();
            DD[] row = new DD[kept.size() + 1];
            for (int k = 0; k <= kept.size(); k++) {
                DD[] other = k < kept.size() ? factor[k] : row;
                DD rest = normal(j, k < kept.size() ? kept.get(k) : j);
                for (int i = 0; i < k; i++) {
                    rest = rest.subtract(row[i].multiply(other[i]));
                }
                row[k] = k < kept.size() ? rest.divide(other[k]) : rest;
            }
            double own = row[kept.size()].hi();

            if (own <= COLLINEAR * normal(j, j).hi() || own <= CONSTANT_MEAN_SQUARE * rows) {
                found.add(new Dependency(
                        j,
                        own > 0 && normal(j, j).hi() <= CONSTANT_MEAN_SQUARE * rows
                                ? List.of()
                                : spanningColumns(
                                        row, factor, kept, normal(j, j).hi())));
            } else {
                row[kept.size()] = row[kept.size()].sqrt();
                factor[kept.size()] = row;
                kept.add(j);
            }
        }
        return found;
    }

    /** The kept columns that a collinear one is a combination of, by back substitution in the Cholesky factor. */
    private List<Integer> spanningColumns(DD[] row, DD[][] factor, List<Integer> kept, double squaredLength) {
        double[] shares = new double[kept.size()];
        for (int k = shares.length - 1; k >= 0; k--) {
            double rest = row[k].hi();
            for (int i = k + 1; i < shares.length; i++) {
                rest -= factor[i][k].hi() * shares[i];
            }
            shares[k] = rest / factor[k][k].hi();
        }
        return IntStream.range(0, shares.length)
                .filter(k ->
                        shares[k] * shares[k] * normal(kept.get(k), kept.get(k)).hi() > 1e-10 * squaredLength + 1e-24)
                .mapToObj(kept::get)
                .toList();
    }

    /** Rewrites the later columns without one term, so that leaving out its column gives that term the weight 0. */
    public void removeTerm(int term) {
        for (int j = term + 1; j < size; j++) {
            if (weights[j][term].hi() != 0) {
                subtract(j, term, weights[j][term].divide(weights[term][term]));
                weights[j][term] = DD.ZERO;
            }
        }
    }

    /** Takes a multiple of one column from another. */
    private void subtract(int column, int other, DD factor) {
        Interrupts.check();
        for (int i = 0; i <= size; i++) {
            products[column][i] = products[column][i].subtract(factor.multiply(products[other][i]));
        }
        for (int i = 0; i <= size; i++) {
            products[i][column] = products[i][column].subtract(factor.multiply(products[i][other]));
        }
        for (int term = 0; term < size; term++) {
            weights[column][term] = weights[column][term].subtract(factor.multiply(weights[other][term]));
        }
    }
}
