package io.ketlane.engine.internal.plan.tables;

import io.ketlane.engine.internal.gates.Matrix2;
import io.ketlane.engine.internal.plan.lowering.Bits;
import io.ketlane.engine.internal.plan.lowering.Primitive;
import io.ketlane.engine.internal.plan.lowering.Primitive.Controls;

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
        implements Table {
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
        double[] table = phases.evaluate(values, 1, workspace);
        Controls controls = gate.controls();
        int target = 1 << targetBit;
        for (int index = 0; index < 1 << qubits.length; index++) {
            long state = gate.reads() == 0 ? 0 : Bits.scatter(index, qubits);
            double[] matrix = IDENTITY;
            int offset = 0;
            if (controls.accept(state)) {
                matrix = slot < 0 ? gate.matrices() : values;
                offset = slot < 0 ? 8 * Bits.gather(state, gate.selects()) : slot;
            }
            int row = index >> targetBit & 1;
            // Each index gives one row. In lanes, the kernel takes a row's own column first; otherwise column 0.
            for (int place = 0; place < 2; place++) {
                int column = target < lanes ? row ^ place : place;
                int entry = offset + 4 * row + 2 * column;
                int phase = phases.position((index & ~target) | column << targetBit);
                int at = 4 * (index & -lanes) + 2 * lanes * place + (index & (lanes - 1));
                out[at] = matrix[entry] * table[phase] - matrix[entry + 1] * table[phase + 1];
                out[at + lanes] = matrix[entry] * table[phase + 1] + matrix[entry + 1] * table[phase];
            }
        }
    }
}
