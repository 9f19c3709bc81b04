package io.ketlane.engine.internal.plan.tables;

/** One cell of phases for each index. */
public record PhaseTable(PhaseProduct phases, int lanes, int cells) implements Table {
    @Override
    public int size() {
        return 2 * lanes * cells;
    }

    @Override
    public boolean isConstant() {
        return phases.isConstant();
    }

    @Override
    public void fill(double[] values, Workspace workspace, double[] out) {
        double[] table = phases.evaluate(values, workspace);
        int[] positions = phases.lanePositions(lanes, workspace);
        for (int cell = 0; cell < cells; cell++) {
            fillCell(table, phases.position(cell * lanes), positions, out, 2 * lanes * cell);
        }
    }

    private void fillCell(double[] table, int from, int[] positions, double[] out, int to) {
        for (int lane = 0; lane < lanes; lane++) {
            out[to + lane] = table[from + positions[lane]];
            out[to + lanes + lane] = table[from + positions[lane] + 1];
        }
    }
}
