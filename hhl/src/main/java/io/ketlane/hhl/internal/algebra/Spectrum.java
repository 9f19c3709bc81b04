package io.ketlane.hhl.internal.algebra;

import io.ketlane.engine.Complex;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.Simulator;
import java.util.Arrays;
import java.util.function.DoubleFunction;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.EigenDecompositionSymmetric;

/**
 * The classical eigendecomposition of a Hermitian matrix. It gives the bounds on the spectrum, exp(iHt), standard errors
 * and a reference answer, and never the solution. A complex matrix is handled as the real [[Re, -Im], [Im, Re]].
 */
public final class Spectrum {
    private final ComplexMatrix matrix;
    private final int size;
    private final double[] values;
    /** Row k is the eigenvector of value k, with the imaginary parts after the real ones if the matrix is complex. */
    private final double[][] vectors;

    public Spectrum(ComplexMatrix hermitian) {
        size = hermitian.rows();
        matrix = ComplexMatrix.of(
                size,
                size,
                (r, c) -> hermitian
                        .get(r, c)
                        .plus(hermitian.get(c, r).conjugate())
                        .times(0.5));
        int order = isReal(matrix) ? size : 2 * size;
        double[][] real = new double[order][order];
        for (int r = 0; r < order; r++) {
            for (int c = 0; c < order; c++) {
                Complex entry = matrix.get(r % size, c % size);
                double offDiagonal = r > c ? entry.im() : -entry.im();
                real[r][c] = r / size == c / size ? entry.re() : offDiagonal;
            }
        }
        EigenDecompositionSymmetric eigen = decompose(real);
        values = eigen.getEigenvalues();
        vectors = eigen.getVT().getData();
    }

    /** The iteration does not converge where squares underflow, so entries far below rounding error are dropped. */
    private static EigenDecompositionSymmetric decompose(double[][] real) {
        double negligible = 1e-100
                * Arrays.stream(real)
                        .flatMapToDouble(Arrays::stream)
                        .map(Math::abs)
                        .max()
                        .orElseThrow();
        for (double[] row : real) {
            Arrays.setAll(row, c -> Math.abs(row[c]) < negligible ? 0 : row[c]);
        }
        try {
            return new EigenDecompositionSymmetric(new Array2DRowRealMatrix(real, false));
        } catch (MathIllegalStateException e) {
            throw new InvalidInputException(
                    "the matrix's eigenvalues cannot be found in double precision; rescale its rows and columns", e);
        }
    }

    public static boolean isReal(ComplexMatrix matrix) {
        double[] parts = matrix.toInterleaved();
        for (int i = 1; i < parts.length; i += 2) {
            if (parts[i] != 0) {
                return false;
            }
        }
        return true;
    }

    public int size() {
        return size;
    }

    /** The qubits that hold a vector, once it is padded. */
    public int qubits() {
        return Math.max(1, 32 - Integer.numberOfLeadingZeros(size - 1));
    }

    boolean isReal() {
        return values.length == size;
    }

    /** In ascending order. */
    public double[] eigenvalues() {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        double[] once = new double[size];
        Arrays.setAll(once, i -> sorted[i * values.length / size]);
        return once;
    }

    public double smallest() {
        return Arrays.stream(values).map(Math::abs).min().orElseThrow();
    }

    public double largest() {
        return Arrays.stream(values).map(Math::abs).max().orElseThrow();
    }

    public double conditionNumber() {
        return smallest() == 0 ? Double.POSITIVE_INFINITY : largest() / smallest();
    }

    /** 1 if every eigenvalue is positive, -1 if every one is negative, else 0. */
    public int sign() {
        if (Arrays.stream(values).allMatch(value -> value > 0)) {
            return 1;
        }
        return Arrays.stream(values).allMatch(value -> value < 0) ? -1 : 0;
    }

    /** The matrix padded to a power of two. The padding repeats an eigenvalue, so it widens nothing. */
    public ComplexMatrix padded() {
        return pad(matrix, Complex.of(values[0]));
    }

    /** A function of the padded matrix. */
    public ComplexMatrix padded(DoubleFunction<Complex> function, Simulator simulator) {
        Complex[] mapped = Arrays.stream(values).mapToObj(function).toArray(Complex[]::new);
        // In the real form of a complex matrix, each eigenvector appears twice.
        double share = (double) size / values.length;
        ComplexMatrix left = ComplexMatrix.of(
                size, values.length, (r, k) -> entry(k, r).times(mapped[k]).times(share));
        ComplexMatrix right =
                ComplexMatrix.of(values.length, size, (k, c) -> entry(k, c).conjugate());
        return pad(simulator.multiply(left, right), mapped[0]);
    }

    /** The inverse times an interleaved vector. */
    public double[] solve(double[] vector) {
        double[] result = new double[2 * size];
        for (int k = 0; k < values.length; k++) {
            Complex overlap = Complex.ZERO;
            for (int i = 0; i < size; i++) {
                overlap = overlap.plus(entry(k, i).conjugate().times(new Complex(vector[2 * i], vector[2 * i + 1])));
            }
            Complex weight = overlap.times(size / (values.length * values[k]));
            for (int i = 0; i < size; i++) {
                Complex part = entry(k, i).times(weight);
                result[2 * i] += part.re();
                result[2 * i + 1] += part.im();
            }
        }
        return result;
    }

    private Complex entry(int vector, int index) {
        return new Complex(vectors[vector][index], isReal() ? 0 : vectors[vector][size + index]);
    }

    private ComplexMatrix pad(ComplexMatrix block, Complex filler) {
        return ComplexMatrix.of(1 << qubits(), 1 << qubits(), (r, c) -> {
            if (r < size && c < size) {
                return block.get(r, c);
            }
            return r == c ? filler : Complex.ZERO;
        });
    }
}
