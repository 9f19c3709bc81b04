package io.ketlane.hhl.internal.solving;

import io.ketlane.engine.Complex;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.internal.machine.Interrupts;
import io.ketlane.hhl.SolverMethod;
import io.ketlane.hhl.internal.algebra.SparseRows;
import io.ketlane.hhl.internal.algebra.Vectors;
import io.ketlane.hhl.internal.classical.Conditioning;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import org.apache.commons.numbers.core.DD;

/** A x = b, or least squares for a tall A, with its rows and columns scaled where that helps. */
public final class LinearSystem implements Problem {
    /** A and b, each divided by a power of two that brings its largest entry near 1. */
    private final SparseRows a;

    private final DD[] b;
    /** The user's A is {@code a} times 2^matrixExponent, and the user's x is this system's times 2^answerExponent. */
    private final int matrixExponent;

    private final int answerExponent;

    private final boolean hermitian;
    private final boolean real;
    private final Scaling scaling;
    /** The length of the residual at x = 0. */
    private final double firstResidual;

    public LinearSystem(SparseRows matrix, List<Complex> vector, SolverOptions options) {
        validate(matrix, vector);
        double[] right = Vectors.interleaved(vector);
        a = new SparseRows(
                matrix.columns(),
                matrix.starts(),
                matrix.indices(),
                matrix.re().clone(),
                matrix.im().clone());
        matrixExponent = normalise(a.re(), a.im());
        answerExponent = normalise(right, new double[0]) - matrixExponent;
        Interrupts.check();
        b = Vectors.extended(right);
        real = a.isReal() && vector.stream().allMatch(z -> z.im() == 0);
        hermitian = a.isHermitian();
        firstResidual = Vectors.length(a.isTall() ? a.times(b, true) : b);
        scaling = options.method() == SolverMethod.QSVT
                ? QsvtSetup.scale(a, hermitian, options)
                : HhlSetup.scale(a, hermitian);
        if (!(scaling.conditioning().systemConditionNumber() < Conditioning.SINGULAR)) {
            throw new InvalidInputException(
                    a.isTall()
                            ? "A's columns are linearly dependent, so the least-squares problem is singular"
                            : String.format(
                                    Locale.ROOT,
                                    "A is singular: its condition number is above %.0e",
                                    Conditioning.SINGULAR));
        }
    }

    private LinearSystem(LinearSystem other, Scaling scaling) {
        a = other.a;
        b = other.b;
        matrixExponent = other.matrixExponent;
        answerExponent = other.answerExponent;
        hermitian = other.hermitian;
        real = other.real;
        firstResidual = other.firstResidual;
        this.scaling = scaling;
    }

    @Override
    public Problem forQsvt() {
        return isScaled()
                ? new LinearSystem(this, Scaling.choose(a, hermitian, QsvtSetup.SCALING_GAIN, HhlSetup.FOR_ADVICE))
                : this;
    }

    private static void validate(SparseRows matrix, List<Complex> vector) {
        if (vector.size() != matrix.rows()) {
            throw new InvalidInputException(
                    "A has " + matrix.rows() + " rows, but b has " + vector.size() + " entries");
        } else if (matrix.columns() > matrix.rows()) {
            throw new InvalidInputException("A has " + matrix.rows() + " rows and " + matrix.columns()
                    + " columns, so x is not unique; A must be square or tall");
        }
        for (int row = 0; row < vector.size(); row++) {
            requireFinite(vector.get(row), "b", row, -1);
        }
        matrix.forEach((row, column, at) -> {
            Interrupts.check();
            requireFinite(matrix.entry(at), "A", row, column);
        });
    }

    private static void requireFinite(Complex entry, String name, int row, int column) {
        if (!entry.isFinite()) {
            throw new InvalidInputException(name + " has " + (Double.isFinite(entry.re()) ? entry.im() : entry.re())
                    + " in row " + (row + 1) + (column < 0 ? "" : ", column " + (column + 1)));
        }
    }

    private static int normalise(double[] some, double[] others) {
        int exponent = Math.getExponent(DoubleStream.concat(Arrays.stream(some), Arrays.stream(others))
                .map(Math::abs)
                .max()
                .orElse(0));
        Arrays.setAll(some, i -> Math.scalb(some[i], -exponent));
        Arrays.setAll(others, i -> Math.scalb(others[i], -exponent));
        return exponent;
    }

    @Override
    public SparseRows matrix() {
        return scaling.matrix();
    }

    @Override
    public Conditioning conditioning() {
        return scaling.conditioning();
    }

    @Override
    public boolean isHermitian() {
        return hermitian;
    }

    @Override
    public boolean isReal() {
        return real;
    }

    @Override
    public int exponent() {
        return isScaled() ? 0 : matrixExponent;
    }

    public boolean isScaled() {
        return scaling.applied();
    }

    @Override
    public double[] rightSide() {
        return times(Vectors.rounded(b), scaling.rows());
    }

    @Override
    public double[] residual(DD[] y) {
        return times(Vectors.rounded(remainder(answer(y))), residualScales());
    }

    @Override
    public DD[] answer(DD[] y) {
        DD[] x = new DD[y.length];
        Arrays.setAll(x, i -> y[i].multiply(scaling.columns()[i / 2]));
        return x;
    }

    @Override
    public double[] standardErrors(double[] variances) {
        return times(Arrays.stream(variances).map(Math::sqrt).toArray(), scaling.columns());
    }

    /**
     * Both the bound on x's error, over the length of x, and the user's relative residual must be within the tolerance.
     */
    @Override
    public double errorOverTolerance(double tolerance, DD[] y, double[] residual) {
        double error = conditioning().distance(Vectors.length(residual))
                * Arrays.stream(scaling.columns()).max().orElseThrow();
        double[] unscaled = times(
                residual,
                Arrays.stream(residualScales()).map(scale -> 1 / scale).toArray());
        return Math.max(
                        Vectors.ratio(error, Vectors.length(answer(y))),
                        Vectors.ratio(Vectors.length(unscaled), firstResidual))
                / tolerance;
    }

    /** The residual's length over that of b; for a tall A, the same for the normal equations. */
    public double relativeResidual(DD[] x) {
        return Vectors.ratio(Vectors.length(remainder(x)), firstResidual);
    }

    /** {@code |b − Ax| / |b|}. */
    public double misfit(DD[] x) {
        return Vectors.ratio(Vectors.length(Vectors.difference(b, a.times(x, false))), Vectors.length(b));
    }

    /**
     * For each unknown, the factor from its amplitude to the user's x. {@code toY} is the factor from amplitudes to y.
     */
    public List<Complex> factors(double toY) {
        return Arrays.stream(scaling.columns())
                .mapToObj(scale -> Complex.of(Math.scalb(scale * toY, answerExponent)))
                .toList();
    }

    /** An answer, or its standard errors, in the user's units. */
    public List<Complex> restore(double[] parts) {
        double largest = Arrays.stream(parts)
                .filter(part -> !Double.isNaN(part))
                .map(Math::abs)
                .max()
                .orElse(0);
        if (largest > 0 && Math.abs(Math.getExponent(largest) + answerExponent) > Double.MAX_EXPONENT) {
            throw new InvalidInputException("x is beyond the range of double precision; rescale A or b");
        }
        return Vectors.complex(Arrays.stream(parts)
                .map(part -> Math.scalb(part, answerExponent) + 0.0)
                .toArray());
    }

    private double[] residualScales() {
        return a.isTall() ? scaling.columns() : scaling.rows();
    }

    private DD[] remainder(DD[] x) {
        DD[] remainder = Vectors.difference(b, a.times(x, false));
        return a.isTall() ? a.times(remainder, true) : remainder;
    }

    private static double[] times(double[] parts, double[] scales) {
        double[] product = new double[parts.length];
        Arrays.setAll(product, i -> parts[i] * scales[i / 2]);
        return product;
    }
}
