package io.ketlane.hhl.internal.algebra;

import io.ketlane.engine.Complex;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.Simulator;
import io.ketlane.engine.internal.algebra.Dense;
import io.ketlane.engine.internal.algebra.Eigen;
import io.ketlane.engine.internal.algebra.Svd;
import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/**
 * The classical eigendecomposition {@code V Λ V†} of the Hermitian matrix that HHL inverts, padded to a power of two.
 * It is used for exp(iHt), and never for the solution. The padding repeats an eigenvalue, so it does not
 * change the condition number.
 *
 * <p>An embedding {@code [[0, A], [A†, 0]]} of a padded {@code A = U Σ W†} has the eigenvalues ±σ, and V is a Hadamard
 * on the top qubit, followed by U where that is 0 and W where it is 1.
 */
public final class Spectrum {
    private final int unknowns;
    private final boolean embedded;
    /** The eigenvalues, in the order of the eigenvectors. */
    private final double[] values;
    /** V†, or for an embedding, U†. */
    private final ComplexMatrix toEigenbasis;
    /** V, or for an embedding, W. */
    private final ComplexMatrix fromEigenbasis;

    private Spectrum(
            int unknowns, boolean embedded, double[] values, ComplexMatrix toEigenbasis, ComplexMatrix fromEigenbasis) {
        this.unknowns = unknowns;
        this.embedded = embedded;
        this.values = values;
        this.toEigenbasis = toEigenbasis;
        this.fromEigenbasis = fromEigenbasis;
    }

    public static Spectrum ofHermitian(ComplexMatrix matrix, Simulator simulator) {
        Eigen eigen = SimulatorAlgebra.of(simulator).eigen(Dense.of(matrix));
        double[] values = new double[1 << Vectors.qubitsFor(matrix.rows())];
        Arrays.setAll(values, i -> eigen.values()[i < matrix.rows() ? i : 0]);
        ComplexMatrix toEigenbasis = padded(eigen.right().toMatrix(), values.length);
        return new Spectrum(matrix.rows(), false, values, toEigenbasis, toEigenbasis.adjoint());
    }

    public static Spectrum ofEmbedding(ComplexMatrix matrix, Simulator simulator) {
        Svd svd = SimulatorAlgebra.of(simulator).svd(Dense.of(matrix));
        double[] values = new double[1 << Vectors.qubitsFor(2 * matrix.rows())];
        int half = values.length / 2;
        Arrays.setAll(values, i -> svd.values()[i % half < matrix.rows() ? i % half : 0] * (i < half ? 1 : -1));
        return new Spectrum(
                matrix.rows(),
                true,
                values,
                padded(svd.left().adjoint().toMatrix(), half),
                padded(svd.right().adjoint().toMatrix(), half));
    }

    /** A unitary, with the identity on the further indices. */
    public static ComplexMatrix padded(ComplexMatrix block, int size) {
        return block.rows() == size
                ? block
                : ComplexMatrix.of(
                        size,
                        size,
                        (r, c) -> Math.max(r, c) < block.rows() ? block.get(r, c) : Complex.of(r == c ? 1 : 0));
    }

    public int unknowns() {
        return unknowns;
    }

    public boolean isEmbedded() {
        return embedded;
    }

    /** The order of the Hermitian matrix, without padding. */
    public int size() {
        return embedded ? 2 * unknowns : unknowns;
    }

    public int qubits() {
        return Vectors.qubitsFor(values.length);
    }

    public double value(int index) {
        return values[index];
    }

    public ComplexMatrix toEigenbasis() {
        return toEigenbasis;
    }

    public ComplexMatrix fromEigenbasis() {
        return fromEigenbasis;
    }

    /** In ascending order, without padding. */
    public double[] eigenvalues() {
        return IntStream.range(0, values.length)
                .filter(i -> i % toEigenbasis.rows() < unknowns)
                .mapToDouble(i -> values[i])
                .sorted()
                .toArray();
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

    /** A function of the padded matrix. */
    public ComplexMatrix map(DoubleFunction<Complex> function, Simulator simulator) {
        int size = values.length;
        Complex[] mapped = Arrays.stream(values).mapToObj(function).toArray(Complex[]::new);
        ComplexMatrix vectors = embedded ? ComplexMatrix.of(size, size, this::embeddedVector) : fromEigenbasis;
        return simulator.multiply(
                ComplexMatrix.of(size, size, (r, k) -> vectors.get(r, k).times(mapped[k])), vectors.adjoint());
    }

    private Complex embeddedVector(int row, int vector) {
        int half = values.length / 2;
        Complex entry = row < half
                ? toEigenbasis.get(vector % half, row).conjugate()
                : fromEigenbasis.get(row - half, vector % half).times(vector < half ? 1 : -1);
        return entry.times(Math.sqrt(0.5));
    }
}
