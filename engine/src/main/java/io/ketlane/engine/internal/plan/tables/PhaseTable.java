package io.ketlane.engine.internal.plan.tables;

/**
 * One cell of phases for each index. For a pair of rotations the phases carry both cosines, and a last cell holds the
 * two tangents.
 *
 * @param rotations the slot of each rotation's cosine, which its sine follows
 * @param leastCosine stands in for a smaller cosine; it is below rounding error, and keeps the tangent finite
 */
public record PhaseTable(
        PhaseProduct phases, int lanes, int cells, int[] rotations, boolean boundRotation, double leastCosine)
        implements Table {
    @Override
    public int size() {
        return 2 * lanes * (cells + 1);
    }

    @Override
    public boolean isConstant() {
        return !boundRotation && phases.isConstant();
    }

    @Override
    public void fill(double[] values, Workspace workspace, double[] out) {
        double scale = 1;
        for (int i = 0; i < rotations.length; i++) {
            double cos = Math.max(values[rotations[i]], leastCosine);
            out[2 * lanes * cells + i] = values[rotations[i] + 1] / cos;
            scale *= cos;
        }
        double[] table = phases.evaluate(values, scale, workspace);
        for (int cell = 0; cell < cells; cell++) {
            for (int lane = 0; lane < lanes; lane++) {
                int from = phases.position(cell * lanes + lane);
                out[2 * lanes * cell + lane] = table[from];
                out[2 * lanes * cell + lanes + lane] = table[from + 1];
            }
        }
    }
}
