package io.ketlane.hhl.internal.regression;

import io.ketlane.engine.Complex;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.internal.machine.Interrupts;
import io.ketlane.hhl.internal.algebra.SparseRows;
import io.ketlane.hhl.internal.algebra.Vectors;
import io.ketlane.hhl.internal.classical.Conditioning;
import io.ketlane.hhl.internal.solving.Problem;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.DD;

/** A regression's normal equations, on the kept columns scaled to length 1. The answer is the terms' coefficients. */
public final class LeastSquares implements Problem {
    /**
     * A coefficient of 0 has no relative error to meet. So an error this small, near double-double's rounding, passes.
     */
    private static final double ERROR_FLOOR = 1e-29;

    /** Rounds cost little beside reading the data, so they go on for three more digits than were asked for. */
    private static final double AIM = 1e-3;

    private final WorkingColumns columns;
    private final int[] kept;
    private final double[] scales;
    private final DD[][] normal;
    private final SparseRows matrix;
    private final Conditioning conditioning;
    /** For each kept term, the length of its {@link #sensitivity}. */
    private final double[] sensitivityLengths;

    public LeastSquares(WorkingColumns columns, int[] kept) {
        this.columns = columns;
        this.kept = kept;
        scales = Arrays.stream(kept)
                .mapToDouble(j -> 1 / Math.sqrt(columns.normal(j, j).hi()))
                .toArray();
        normal = new DD[kept.length][kept.length];
        for (int i = 0; i < kept.length; i++) {
            Interrupts.check();
            for (int j = 0; j < kept.length; j++) {
                normal[i][j] =
                        columns.normal(kept[i], kept[j]).multiply(scales[i]).multiply(scales[j]);
            }
        }
        matrix = SparseRows.of(
                ComplexMatrix.of(kept.length, kept.length, (i, j) -> Complex.of(normal[i][j].doubleValue())));
        conditioning = Conditioning.factorised(matrix);
        sensitivityLengths = Arrays.stream(kept)
                .mapToDouble(term -> Vectors.length(sensitivity(term)))
                .toArray();
    }

    @Override
    public SparseRows matrix() {
        return matrix;
    }

    @Override
    public Conditioning conditioning() {
        return conditioning;
    }

    @Override
    public boolean isHermitian() {
        return true;
    }

    @Override
    public double[] rightSide() {
        return residual(Vectors.zeros(2 * kept.length));
    }

    @Override
    public double aim() {
        return AIM;
    }

    @Override
    public String advice() {
        return "; a larger `ridge` or fewer features would lower it";
    }

    @Override
    public boolean isReal() {
        return true;
    }

    @Override
    public double[] residual(DD[] y) {
        double[] residual = new double[y.length];
        for (int i = 0; i < kept.length; i++) {
            DD rest = columns.products[kept[i]][columns.size].multiply(scales[i]);
            for (int j = 0; j < kept.length; j++) {
                rest = rest.subtract(normal[i][j].multiply(y[2 * j]));
            }
            residual[2 * i] = rest.doubleValue();
        }
        return residual;
    }

    @Override
    public DD[] answer(DD[] y) {
        DD[] coefficients = Vectors.zeros(columns.size);
        for (int j = 0; j < kept.length; j++) {
            DD amount = y[2 * j].multiply(scales[j]);
            for (int term = 0; term <= kept[j]; term++) {
                coefficients[term] = coefficients[term].add(columns.weights[kept[j]][term].multiply(amount));
            }
        }
        return coefficients;
    }

    @Override
    public double[] standardErrors(double[] variances) {
        double[] errors = new double[columns.size];
        for (int term : kept) {
            double[] effects = sensitivity(term);
            Arrays.setAll(effects, i -> effects[i] * Math.sqrt(variances[i]));
            errors[term] = Vectors.length(effects);
        }
        return errors;
    }

    /** Each coefficient has its own bound on its error, and the worst one counts. */
    @Override
    public double errorOverTolerance(double tolerance, DD[] y, double[] residual) {
        double distance = conditioning.distance(Vectors.length(residual));
        double[] coefficients = Vectors.rounded(answer(y));
        double size = Math.max(Vectors.length(y), Math.sqrt(columns.products[columns.size][columns.size].hi()));
        double floor = ERROR_FLOOR * conditioning.conditionNumber() * size;
        return IntStream.range(0, kept.length)
                .mapToDouble(j -> Vectors.ratio(
                        distance, Math.max(tolerance * Math.abs(coefficients[kept[j]]) / sensitivityLengths[j], floor)))
                .max()
                .orElseThrow();
    }

    /** The residual sum of squares, without the ridge. */
    public double residualSquares(DD[] y) {
        DD sum = columns.products[columns.size][columns.size];
        for (int i = 0; i < kept.length; i++) {
            DD fitted = columns.products[kept[i]][columns.size].multiply(-2);
            for (int j = 0; j < kept.length; j++) {
                fitted = fitted.add(
                        columns.products[kept[i]][kept[j]].multiply(y[2 * j]).multiply(scales[j]));
            }
            sum = sum.add(fitted.multiply(y[2 * i]).multiply(scales[i]));
        }
        return Math.max(0, sum.doubleValue());
    }

    /**
     * A coefficient's standard deviation if the response's is 1. That is the length of X M⁻¹ t, where X holds the
     * columns, M is the normal matrix, and t is the term's {@link #sensitivity}.
     */
    public double unitStandardError(int term) {
        double[] sensitivity = sensitivity(term);
        double length = Vectors.length(sensitivity);
        double[] direction = conditioning.solve(Vectors.scaled(sensitivity, 1 / length));
        double sum = 0;
        for (int i = 0; i < kept.length; i++) {
            for (int j = 0; j < kept.length; j++) {
                sum += direction[2 * i] * gram(i, j) * direction[2 * j];
            }
        }
        return length * Math.sqrt(Math.max(0, sum));
    }

    /** The trace of the hat matrix, which a ridge brings below the number of coefficients. */
    public double effectiveParameters() {
        double trace = 0;
        for (int j = 0; j < kept.length; j++) {
            double[] column = new double[2 * kept.length];
            for (int i = 0; i < kept.length; i++) {
                column[2 * i] = gram(i, j);
            }
            trace += conditioning.solve(column)[2 * j];
        }
        return trace;
    }

    private double gram(int i, int j) {
        return columns.products[kept[i]][kept[j]].hi() * scales[i] * scales[j];
    }

    /** How one term's coefficient changes with y. */
    private double[] sensitivity(int term) {
        double[] row = new double[2 * kept.length];
        for (int j = 0; j < kept.length; j++) {
            row[2 * j] = columns.weights[kept[j]][term].hi() * scales[j];
        }
        return row;
    }
}
