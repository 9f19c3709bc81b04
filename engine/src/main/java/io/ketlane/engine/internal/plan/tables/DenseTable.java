package io.ketlane.engine.internal.plan.tables;

/** A dense matrix in bands of four rows, with the phases that come before it multiplied into its columns. */
public record DenseTable(PhaseProduct phases, int dimension, double[] matrix) implements Table.OfMatrices {
    @Override
    public int size() {
        return matrix.length;
    }

    @Override
    public boolean isConstant() {
        return phases.isConstant();
    }

    @Override
    public void fill(double[] values, Workspace workspace, double[] out) {
        double[] table = phases.evaluate(values, workspace);
        for (int row = 0; row < dimension; row++) {
            for (int column = 0; column < dimension; column++) {
                int from = 2 * (row * dimension + column);
                int phase = phases.position(column);
                int at = placeOf(row, column);
                out[at] = matrix[from] * table[phase] - matrix[from + 1] * table[phase + 1];
                out[at + 1] = matrix[from] * table[phase + 1] + matrix[from + 1] * table[phase];
            }
        }
    }

    @Override
    public boolean isImaginary(int place) {
        return place % 2 == 1;
    }

    @Override
    public int transposed(int place) {
        int entry = place / 2;
        int row = entry / (4 * dimension) * 4 + entry % 4;
        int column = entry / 4 % dimension;
        return placeOf(/* row= */ column, /* column= */ row) + place % 2;
    }

    private int placeOf(int row, int column) {
        return 2 * ((row & ~3) * dimension + 4 * column + (row & 3));
    }
}
