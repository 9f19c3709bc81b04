package io.ketlane.files;

import io.ketlane.engine.Complex;
import io.ketlane.hhl.SparseMatrix;

/** The two sides of A x = b, as {@link MatrixFiles#readSystem} reads them. */
public final class Equations {
    private final SparseMatrix a;
    private final Complex[] b;

    private Equations(SparseMatrix a, WrittenMatrix b) {
        this.a = a;
        this.b = b.column();
    }

    /** The matrix has no labels, so its size tells whether the vector's first 0 is a label or an entry. */
    static Equations of(SparseMatrix a, WrittenMatrix vector) {
        WrittenMatrix b = vector.asColumn(a.rows());
        return new Equations(a, b.mayHaveHeader() && b.rows() == a.rows() + 1 ? b.withoutHeader() : b);
    }

    /** Both sides need as many rows. That tells whether a first row is labels, unless both first rows could be. */
    static Equations of(WrittenMatrix matrix, WrittenMatrix vector) {
        WrittenMatrix a = matrix;
        WrittenMatrix b = vector.asColumn(a.rows());
        boolean indexed = vector.entries().columns() == 2 && b.rows() == vector.rows() && b.rows() == a.rows();
        if (a.mayHaveHeader() && a.rows() == b.rows() + 1) {
            a = a.withoutHeader();
        } else if (a.mayHaveHeader() && b.mayHaveHeader() && a.rows() == b.rows()) {
            boolean square = a.rows() == a.entries().columns();
            if (!square && (a.showsHeader() || b.showsHeader())) {
                a = a.withoutHeader();
                b = b.withoutHeader();
            } else if (!square) {
                a.warnOfHeader();
            }
        }
        return of(SparseMatrix.of(a.withoutLikelyIndex(indexed).entries()), b);
    }

    /** The matrix A. */
    public SparseMatrix a() {
        return a;
    }

    /** The right-hand side. */
    public Complex[] b() {
        return b.clone();
    }
}
