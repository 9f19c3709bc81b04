package io.ketlane.engine.internal.plan.tables;

import java.util.Arrays;
import java.util.List;

/**
 * What a pass of rotations reads. Each entry has a cell of phases for each of the pass's rows, scaled by all the
 * cosines. After the last entry come the tangents, a vector for each rotation and entry.
 *
 * @param phases indexed by the lanes, the rows, and then the entry
 * @param leastCosine stands in for a smaller cosine; it is below rounding error, and keeps the tangent finite
 */
public record RotationTable(
        PhaseProduct phases, List<AngleSource> rotations, int lanes, int entries, double leastCosine) implements Table {

    /** Where a rotation's cosine and sine come from. */
    public sealed interface AngleSource {}

    /** One angle, whose cosine is in a slot that its sine follows. */
    public record Uniform(int slot, boolean isConstant) implements AngleSource {}

    /** An angle θ for each lane and entry, as {@code exp(iθ)}. */
    public record Selected(PhaseProduct angles) implements AngleSource {}

    /** How many numbers come before the tangents. */
    public int phaseCount() {
        return (2 * lanes * entries) << rotations.size();
    }

    @Override
    public int size() {
        return phaseCount() + phaseCount() / 4;
    }

    @Override
    public boolean isConstant() {
        boolean constant = phases.isConstant();
        for (int i = 0; i < rotations.size(); i++) {
            AngleSource rotation = rotations.get(i);
            constant &= rotation instanceof Selected selected
                    ? selected.angles.isConstant()
                    : ((Uniform) rotation).isConstant;
        }
        return constant;
    }

    @Override
    public void fill(double[] values, Workspace workspace, double[] out) {
        if (workspace.cosines.length < lanes * entries) {
            workspace.cosines = new double[lanes * entries];
        }
        Arrays.fill(workspace.cosines, 0, lanes * entries, 1);
        for (int i = 0; i < rotations.size(); i++) {
            fillTangents(i, values, workspace, out);
        }
        double[] table = phases.evaluate(values, workspace);
        phases.lanePositions(lanes, workspace);
        for (int cell = 0; cell < entries << rotations.size(); cell++) {
            fillCell(cell, table, workspace, out);
        }
    }

    private void fillTangents(int rotation, double[] values, Workspace workspace, double[] out) {
        int stride = lanes << (rotations.size() - 1);
        int first = phaseCount() + rotation * lanes;
        if (rotations.get(rotation) instanceof Selected selected) {
            double[] table = selected.angles.evaluate(values, workspace);
            int[] positions = selected.angles.lanePositions(lanes, workspace);
            for (int entry = 0; entry < entries; entry++) {
                int base = selected.angles.position(entry * lanes);
                for (int lane = 0; lane < lanes; lane++) {
                    double cos = bounded(table[base + positions[lane]]);
                    out[first + entry * stride + lane] = table[base + positions[lane] + 1] / cos;
                    workspace.cosines[entry * lanes + lane] *= cos;
                }
            }
            return;
        }
        int slot = ((Uniform) rotations.get(rotation)).slot;
        double cos = bounded(values[slot + Slots.COS]);
        double tangent = values[slot + Slots.SIN] / cos;
        for (int entry = 0; entry < entries; entry++) {
            for (int lane = 0; lane < lanes; lane++) {
                out[first + entry * stride + lane] = tangent;
                workspace.cosines[entry * lanes + lane] *= cos;
            }
        }
    }

    private void fillCell(int cell, double[] table, Workspace workspace, double[] out) {
        int from = phases.position(cell * lanes);
        int to = 2 * lanes * cell;
        int entry = (cell >> rotations.size()) * lanes;
        for (int lane = 0; lane < lanes; lane++) {
            int at = from + workspace.lanePositions[lane];
            double scale = workspace.cosines[entry + lane];
            out[to + lane] = scale * table[at];
            out[to + lanes + lane] = scale * table[at + 1];
        }
    }

    private double bounded(double cos) {
        return Math.abs(cos) < leastCosine ? leastCosine : cos;
    }
}
