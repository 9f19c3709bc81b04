package io.ketlane.hhl.internal.solving;

import io.ketlane.engine.Complex;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.hhl.internal.algebra.Spectrum;
import io.ketlane.hhl.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.Locale;
import org.apache.commons.numbers.core.DD;

/** A x = b as a Hermitian system: itself, its embedding [[0, A], [A†, 0]], or for a tall A its normal equations. */
public final class LinearSystem implements Problem {
    /** Its eigendecomposition, and its dense gates, take time as the cube of this. */
    public static final int MAX_ORDER = 1024;
    /** Past this, the smallest eigenvalue is rounding error. */
    private static final double SINGULAR = 1e14;
    /** A system this well conditioned is left unscaled, so that the circuit's state is the user's x. */
    private static final double MILD = 100;

    private enum Form {
        HERMITIAN,
        EMBEDDED,
        NORMAL
    }

    private record Scaling(double[] rows, double[] columns, Spectrum spectrum) {}

    private final int rows;
    private final int columns;
    /** A and b, each divided by a power of two that brings its largest entry near 1. */
    private final double[] a;

    private final DD[] b;
    /** The base-2 logarithm of the factor from the answer here to the user's x. */
    private final int exponent;

    private final Form form;
    private final Scaling scaling;
    private final boolean real;

    public LinearSystem(ComplexMatrix matrix, Complex[] vector) {
        rows = matrix.rows();
        columns = matrix.columns();
        validate(matrix, vector);
        double[] right = Arrays.stream(vector)
                .flatMapToDouble(z -> Arrays.stream(new double[] {z.re(), z.im()}))
                .toArray();
        a = matrix.toInterleaved();
        exponent = normalise(right) - normalise(a);
        b = Vectors.extended(right);
        real = Spectrum.isReal(matrix) && Arrays.stream(vector).allMatch(z -> z.im() == 0);
        if (rows > columns) {
            form = Form.NORMAL;
        } else {
            form = isHermitian() ? Form.HERMITIAN : Form.EMBEDDED;
        }
        if ((form == Form.EMBEDDED ? 2 : 1) * columns > MAX_ORDER) {
            throw new InvalidInputException("A has " + columns + " columns; the limit is " + MAX_ORDER + ", or "
                    + MAX_ORDER / 2 + " for a square matrix that is not Hermitian");
        }
        scaling = chooseScaling();
        if (!(scaling.spectrum.conditionNumber() < SINGULAR)) {
            throw new InvalidInputException(
                    form == Form.NORMAL
                            ? "A's columns are linearly dependent, so the least-squares problem is singular"
                            : String.format(
                                    Locale.ROOT, "A is singular: its condition number is above %.0e", SINGULAR));
        }
    }

    private static void validate(ComplexMatrix matrix, Complex[] vector) {
        if (vector.length != matrix.rows()) {
            throw new InvalidInputException(
                    "A has " + matrix.rows() + " rows, but b has " + vector.length + " entries");
        } else if (matrix.columns() > matrix.rows()) {
            throw new InvalidInputException("A has " + matrix.rows() + " rows and " + matrix.columns()
                    + " columns, so x is not unique; A must be square or tall");
        }
        for (int row = 0; row < vector.length; row++) {
            requireFinite(vector[row], "b", row, -1);
            for (int column = 0; column < matrix.columns(); column++) {
                requireFinite(matrix.get(row, column), "A", row, column);
            }
        }
    }

    private static void requireFinite(Complex entry, String name, int row, int column) {
        if (!entry.isFinite()) {
            throw new InvalidInputException(name + " has " + (Double.isFinite(entry.re()) ? entry.im() : entry.re())
                    + " in row " + (row + 1) + (column < 0 ? "" : ", column " + (column + 1)));
        }
    }

    private static int normalise(double[] parts) {
        int exponent =
                Math.getExponent(Arrays.stream(parts).map(Math::abs).max().orElseThrow());
        Arrays.setAll(parts, i -> Math.scalb(parts[i], -exponent));
        return exponent;
    }

    /** Refinement works on A itself, so it makes up for an asymmetry of rounding size. */
    private boolean isHermitian() {
        for (int r = 0; r < rows; r++) {
            for (int c = 0; c <= r; c++) {
                double scale = entry(r, c).abs()
                        + Math.sqrt(entry(r, r).abs()) * Math.sqrt(entry(c, c).abs());
                if (entry(r, c).minus(entry(c, r).conjugate()).abs() > 1e-13 * scale) {
                    return false;
                }
            }
        }
        return true;
    }

    private Scaling chooseScaling() {
        double[] rowScales = new double[rows];
        double[] columnScales = new double[columns];
        Arrays.fill(rowScales, 1);
        Arrays.fill(columnScales, 1);
        Scaling plain = scaled(rowScales.clone(), columnScales.clone());
        if (plain.spectrum.conditionNumber() <= MILD) {
            return plain;
        }
        equilibrate(rowScales, columnScales);
        Scaling balanced = scaled(rowScales, columnScales);
        return balanced.spectrum.conditionNumber() < plain.spectrum.conditionNumber() ? balanced : plain;
    }

    /** Ruiz's iteration, which brings the length of every row and column near 1, and keeps a Hermitian matrix so. */
    private void equilibrate(double[] rowScales, double[] columnScales) {
        for (int sweep = 0; sweep < (form == Form.NORMAL ? 60 : 30); sweep++) {
            double[] rowLengths = new double[rows];
            double[] columnLengths = new double[columns];
            for (int r = 0; r < rows; r++) {
                for (int c = 0; c < columns; c++) {
                    int at = 2 * (r * columns + c);
                    double size = (Math.abs(a[at]) + Math.abs(a[at + 1])) * rowScales[r] * columnScales[c];
                    // Until the scales are near, squares could underflow.
                    rowLengths[r] = sweep < 15 ? Math.max(rowLengths[r], size) : rowLengths[r] + size * size;
                    columnLengths[c] = sweep < 15 ? Math.max(columnLengths[c], size) : columnLengths[c] + size * size;
                }
            }
            double power = sweep < 15 ? -0.5 : -0.25;
            Arrays.setAll(
                    columnScales, c -> columnLengths[c] == 0 ? 1 : columnScales[c] * Math.pow(columnLengths[c], power));
            // Scaling the rows of a tall matrix would change which x is best.
            if (form == Form.HERMITIAN) {
                System.arraycopy(columnScales, 0, rowScales, 0, rows);
            } else if (form == Form.EMBEDDED) {
                Arrays.setAll(rowScales, r -> rowLengths[r] == 0 ? 1 : rowScales[r] * Math.pow(rowLengths[r], power));
            }
        }
    }

    private Scaling scaled(double[] rowScales, double[] columnScales) {
        ComplexMatrix.Entries scaled = (r, c) -> entry(r, c).times(rowScales[r]).times(columnScales[c]);
        ComplexMatrix hermitian = switch (form) {
            case HERMITIAN -> ComplexMatrix.of(rows, rows, scaled);
            case EMBEDDED ->
                ComplexMatrix.of(2 * rows, 2 * rows, (r, c) -> {
                    if (r / rows == c / rows) {
                        return Complex.ZERO;
                    }
                    return r < rows
                            ? scaled.at(r, c - rows)
                            : scaled.at(c, r - rows).conjugate();
                });
            case NORMAL ->
                ComplexMatrix.of(columns, columns, (i, j) -> {
                    Complex sum = Complex.ZERO;
                    for (int r = 0; r < rows; r++) {
                        sum = sum.plus(scaled.at(r, i).conjugate().times(scaled.at(r, j)));
                    }
                    return sum;
                });
        };
        return new Scaling(rowScales, columnScales, new Spectrum(hermitian));
    }

    @Override
    public Spectrum spectrum() {
        return scaling.spectrum;
    }

    @Override
    public boolean isReal() {
        return real;
    }

    @Override
    public double[] residual(DD[] y) {
        double[] own = Vectors.rounded(remainder(answer(y)));
        double[] scales = form == Form.NORMAL ? scaling.columns : scaling.rows;
        double[] residual = new double[y.length];
        for (int i = 0; i < own.length; i++) {
            residual[i] = own[i] * scales[i / 2];
        }
        return residual;
    }

    @Override
    public DD[] answer(DD[] y) {
        DD[] x = new DD[2 * columns];
        Arrays.setAll(x, i -> y[y.length - x.length + i].multiply(scaling.columns[i / 2]));
        return x;
    }

    @Override
    public boolean isWithin(double tolerance, DD[] change, DD[] y) {
        DD[] x = answer(y);
        return Vectors.length(answer(change)) <= tolerance * Vectors.length(x) && relativeResidual(x) <= tolerance;
    }

    /** The residual's length over that of b; for a tall A, the same for the normal equations. */
    public double relativeResidual(DD[] x) {
        return Vectors.ratio(Vectors.length(remainder(x)), Vectors.length(form == Form.NORMAL ? multiply(b, true) : b));
    }

    /** An answer, or its standard errors, in the user's units. */
    public Complex[] restore(double[] parts) {
        Complex[] x = new Complex[columns];
        Arrays.setAll(
                x,
                i -> new Complex(
                        Math.scalb(parts[2 * i], exponent) + 0.0, Math.scalb(parts[2 * i + 1], exponent) + 0.0));
        double largest = Arrays.stream(parts)
                .filter(part -> !Double.isNaN(part))
                .map(Math::abs)
                .max()
                .orElse(0);
        if (largest > 0 && Math.abs(Math.getExponent(largest) + exponent) > Double.MAX_EXPONENT) {
            throw new InvalidInputException("x is beyond the range of double precision; rescale A or b");
        }
        return x;
    }

    private DD[] remainder(DD[] x) {
        DD[] remainder = Vectors.difference(b, multiply(x, false));
        return form == Form.NORMAL ? multiply(remainder, true) : remainder;
    }

    private DD[] multiply(DD[] vector, boolean adjoint) {
        DD[] product = Vectors.zeros(2 * (adjoint ? columns : rows));
        for (int r = 0; r < rows; r++) {
            for (int c = 0; c < columns; c++) {
                double re = a[2 * (r * columns + c)];
                double im = a[2 * (r * columns + c) + 1] * (adjoint ? -1 : 1);
                int to = 2 * (adjoint ? c : r);
                int from = 2 * (adjoint ? r : c);
                if (re != 0 || im != 0) {
                    product[to] = product[to].add(vector[from].multiply(re)).subtract(vector[from + 1].multiply(im));
                    product[to + 1] =
                            product[to + 1].add(vector[from + 1].multiply(re)).add(vector[from].multiply(im));
                }
            }
        }
        return product;
    }

    private Complex entry(int row, int column) {
        return new Complex(a[2 * (row * columns + column)], a[2 * (row * columns + column) + 1]);
    }
}
