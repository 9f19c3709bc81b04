package io.ketlane.engine.internal.algebra;

import io.ketlane.engine.Complex;

/** Householder's {@code I − v v†}, where v has length √2, or is 0, and is 0 above the index {@code first}. */
record Reflection(int first, double[] re, double[] im) {
    /** Beside a matrix of norm about 1, a tail this short is rounding error, and reflecting it would scatter zeros. */
    private static final double LEAST_TAIL = 1e-17;

    /** The one that clears a column below row {@code first}. */
    static Reflection clearing(Dense matrix, int column, int first) {
        double[] re = new double[matrix.rows];
        double[] im = new double[matrix.rows];
        double tail = 0;
        for (int r = first + 1; r < matrix.rows; r++) {
            tail += matrix.absSquared(r, column);
        }
        if (tail > LEAST_TAIL * LEAST_TAIL) {
            double head = Math.sqrt(matrix.absSquared(first, column));
            double length = Math.sqrt(tail + head * head);
            double scale = 1 / Math.sqrt(length * (length + head));
            for (int r = first + 1; r < matrix.rows; r++) {
                re[r] = matrix.re[r][column] * scale;
                im[r] = matrix.im[r][column] * scale;
            }
            Complex lead = direction(matrix.get(first, column)).times((head + length) * scale);
            re[first] = lead.re();
            im[first] = lead.im();
        }
        return new Reflection(first, re, im);
    }

    /** The number's phase factor, or 1 if it is too small to have one. A real number's is real. */
    static Complex direction(Complex value) {
        double length = Math.sqrt(value.absSquared());
        return length < 1e-100 ? Complex.ONE : new Complex(value.re() / length, value.im() / length);
    }

    /** Reflects the columns from {@code from} on. */
    void apply(Dense matrix, int from) {
        Dense.checkInterrupt(matrix.columns);
        if (!isIdentity()) {
            Dense shares = shares(matrix, from, 1);
            for (int r = first; r < matrix.rows; r++) {
                matrix.addToRow(r, from, -re[r], -im[r], shares.re[0], shares.im[0]);
            }
        }
    }

    /** Reflects a Hermitian matrix on both sides, from column {@code first − 1} on. Rows above {@code first} go stale. */
    void conjugate(Dense hermitian) {
        Dense.checkInterrupt(hermitian.rows);
        if (isIdentity()) {
            return;
        }
        // With w = A v − (v† A v / 2) v, the result is A − v w† − w v†. These rows are w† and v†.
        Dense rows = shares(hermitian, first - 1, 2);
        double half = 0;
        for (int i = first; i < re.length; i++) {
            rows.re[1][i] = re[i];
            rows.im[1][i] = -im[i];
            half += (rows.re[0][i] * re[i] - rows.im[0][i] * im[i]) / 2;
        }
        rows.addToRow(0, first, -half, 0, rows.re[1], rows.im[1]);
        double[] weightsRe = new double[2];
        double[] weightsIm = new double[2];
        for (int r = first; r < re.length; r++) {
            weightsRe[0] = -re[r];
            weightsIm[0] = -im[r];
            weightsRe[1] = -rows.re[0][r];
            weightsIm[1] = rows.im[0][r];
            hermitian.addCombination(r, first - 1, weightsRe, weightsIm, rows, 0, 2);
        }
    }

    private boolean isIdentity() {
        return first >= re.length || (re[first] == 0 && im[first] == 0);
    }

    /** A matrix of this height, whose first row is {@code v† matrix}. */
    private Dense shares(Dense matrix, int from, int height) {
        double[] conjugate = new double[im.length];
        for (int i = first; i < im.length; i++) {
            conjugate[i] = -im[i];
        }
        Dense shares = new Dense(height, matrix.columns);
        shares.addCombination(0, from, re, conjugate, matrix, first, matrix.rows);
        return shares;
    }
}
