package io.ketlane.hhl;

import io.ketlane.engine.Complex;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.hhl.internal.algebra.SparseRows;
import io.ketlane.hhl.internal.algebra.Triplets;
import io.ketlane.hhl.internal.algebra.Vectors;
import java.util.List;
import java.util.Objects;

/** An immutable complex matrix whose memory follows its non-zeros. Positions count from 0. */
public final class SparseMatrix {
    /** The most rows, and the most columns. */
    public static final int MAX_SIZE = 1 << 23;
    /** The most non-zeros that a builder takes, repeated ones included. */
    public static final int MAX_NON_ZEROS = Triplets.MAX_ENTRIES;

    final SparseRows entries;

    private SparseMatrix(SparseRows entries) {
        this.entries = entries;
    }

    /** Starts a matrix of zeros. */
    public static Builder builder(int rows, int columns) {
        checkSize(rows, columns);
        return new Builder(rows, columns);
    }

    /** The non-zeros of a dense matrix. */
    public static SparseMatrix of(ComplexMatrix dense) {
        checkSize(dense.rows(), dense.columns());
        return new SparseMatrix(SparseRows.of(dense));
    }

    private static void checkSize(int rows, int columns) {
        if (Math.min(rows, columns) < 1 || Math.max(rows, columns) > MAX_SIZE) {
            throw new InvalidInputException(
                    "a sparse matrix has 1 to " + MAX_SIZE + " rows and columns, not " + rows + "x" + columns);
        }
    }

    /** The number of rows. */
    public int rows() {
        return entries.rows();
    }

    /** The number of columns. */
    public int columns() {
        return entries.columns();
    }

    /** The number of entries that are not 0. */
    public int nonZeros() {
        return entries.nonZeros();
    }

    /** The entry at a position. */
    public Complex get(int row, int column) {
        return entries.get(Objects.checkIndex(row, rows()), Objects.checkIndex(column, columns()));
    }

    /** The product with a vector. */
    public List<Complex> times(List<Complex> vector) {
        if (vector.size() != columns()) {
            throw new InvalidInputException(this + " cannot multiply a vector of " + vector.size() + " entries");
        }
        return Vectors.complex(entries.times(Vectors.interleaved(vector)));
    }

    @Override
    public String toString() {
        return "a " + rows() + "x" + columns() + " matrix with " + nonZeros() + " non-zeros";
    }

    /** Collects entries in any order. Repeated ones add up. */
    public static final class Builder {
        private final Triplets triplets;

        private Builder(int rows, int columns) {
            triplets = new Triplets(rows, columns);
        }

        /** Adds to a real entry. */
        public Builder add(int row, int column, double value) {
            return add(row, column, Complex.of(value));
        }

        /** Adds to a complex entry. */
        public Builder add(int row, int column, Complex value) {
            triplets.add(row, column, value.re(), value.im());
            return this;
        }

        /** The matrix so far. */
        public SparseMatrix build() {
            return new SparseMatrix(triplets.toRows());
        }
    }
}
