package io.ketlane.engine.internal.plan.tables;

import io.ketlane.engine.internal.algebra.Bits;
import io.ketlane.engine.internal.algebra.Matrix2;
import io.ketlane.engine.internal.plan.lowering.Primitive;

/**
 * A 2×2 matrix for each lane and index, with the phases that come before it multiplied in.
 *
 * @param qubits the qubits behind the index, lanes first
 * @param targetBit the target's place among them
 * @param gate the matrices, with only those controls that the walk does not enforce
 * @param slot where a binding holds the matrix to use instead, or -1
 */
public record MatrixTable(
        PhaseProduct phases, int lanes, int[] qubits, int targetBit, Primitive.Multiplexer gate, int slot)
        implements Table.OfMatrices {
    private static final double[] IDENTITY = Matrix2.IDENTITY.toArray();

    @Override
    public int size() {
        return 4 << qubits.length;
    }

    @Override
    public boolean isConstant() {
        return slot < 0 && phases.isConstant();
    }

    @Override
    public void fill(double[] values, Workspace workspace, double[] out) {
        double[] table = phases.evaluate(values, workspace);
        int[] positions = phases.lanePositions(lanes, workspace);
        // A state, and so a select value, is the sum of its lane's part and its cell's.
        for (int lane = 0; lane < lanes; lane++) {
            workspace.laneStates[lane] = Bits.scatter(lane, qubits);
            workspace.laneSelects[lane] = Bits.gather(workspace.laneStates[lane], gate.selects());
        }
        for (int first = 0; first < 1 << qubits.length; first += lanes) {
            fillRow(first, slot < 0 ? gate.matrices() : values, table, positions, workspace, out);
        }
    }

    @Override
    public boolean isImaginary(int place) {
        return (place & lanes) != 0;
    }

    @Override
    public int transposed(int place) {
        boolean second = (place & 2 * lanes) != 0;
        if (1 << targetBit < lanes) {
            return second ? place ^ 1 << targetBit : place;
        }
        return second == ((place & 4 * lanes) != 0) ? place : place ^ 6 * lanes;
    }

    /** Each index gives one row. In lanes, the kernel takes a row's own column first; otherwise column 0. */
    private void fillRow(
            int first, double[] matrices, double[] table, int[] positions, Workspace workspace, double[] out) {
        int target = 1 << targetBit;
        long state = Bits.scatter(first, qubits);
        int select = Bits.gather(state, gate.selects());
        int base = phases.position(first & ~target);
        int step = phases.position(target);
        for (int lane = 0; lane < lanes; lane++) {
            boolean acts = gate.controls().accept(state | workspace.laneStates[lane]);
            double[] matrix = acts ? matrices : IDENTITY;
            int offset = slot < 0 ? 8 * (select | workspace.laneSelects[lane]) : slot;
            int row = (first | lane) >> targetBit & 1;
            for (int place = 0; place < 2; place++) {
                int column = target < lanes ? row ^ place : place;
                int entry = (acts ? offset : 0) + 4 * row + 2 * column;
                int phase = base + positions[lane & ~target] + column * step;
                int at = 4 * first + 2 * lanes * place + lane;
                out[at] = matrix[entry] * table[phase] - matrix[entry + 1] * table[phase + 1];
                out[at + lanes] = matrix[entry] * table[phase + 1] + matrix[entry + 1] * table[phase];
            }
        }
    }
}
