package io.ketlane.engine.internal.plan.tables;

/** A table of matrices, and after it their adjoints in the same layout, which a gradient undoes the pass with. */
public record WithAdjoint(Table.OfMatrices forward) implements Table {
    @Override
    public int size() {
        return 2 * forward.size();
    }

    @Override
    public boolean isConstant() {
        return forward.isConstant();
    }

    @Override
    public void fill(double[] values, Workspace workspace, double[] out) {
        forward.fill(values, workspace, out);
        int size = forward.size();
        for (int i = 0; i < size; i++) {
            out[size + i] = forward.isImaginary(i) ? -out[forward.transposed(i)] : out[forward.transposed(i)];
        }
    }
}
