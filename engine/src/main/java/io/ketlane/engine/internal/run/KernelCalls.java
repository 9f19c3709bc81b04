package io.ketlane.engine.internal.run;

import io.ketlane.engine.internal.kernel.Kernels;
import io.ketlane.engine.internal.kernel.Transfer;
import io.ketlane.engine.internal.kernel.Walk;
import io.ketlane.engine.internal.plan.scheduling.Pass;
import io.ketlane.engine.internal.plan.tables.RotationTable;
import java.util.Objects;

/** Calls the kernel for each kind of pass and transfer. */
final class KernelCalls {
    private KernelCalls() {}

    /** {@code column} is scratch memory for a dense gate. */
    static void apply(Kernels kernels, Pass pass, long data, long start, long table, long column) {
        Walk walk = pass.route().walk();
        long[] rows = pass.rows();
        switch (pass.kind()) {
            case PHASE -> kernels.rotations.phase(data, table, walk, start);
            case ROTATE_PAIR ->
                kernels.rotations.rotatePair(data, table, walk, start, rows, tangents(kernels, pass, table));

            case MATRIX2 -> kernels.matrices.matrix2(data, table, walk, start, rows[1]);
            case MATRIX_IN_LANES -> kernels.matrices.matrixInLanes(data, table, walk, start, pass.laneBit());
            case MATRIX4 -> kernels.matrices.matrix4(data, table, walk, start, rows[1], rows[2]);

            case MATRIX8 -> kernels.matrices.matrix8(data, table, walk, start, rows);
            case DENSE -> multiply(kernels, data, table, walk, start, rows, column);
            case SWAP_LANES ->
                kernels.moves.swapLanes(data, start, data, start, Objects.requireNonNull(pass.transfer()));
            case SWAP_CELLS -> swapCells(kernels, data, walk, start, rows);
            case PROBE -> throw new IllegalStateException("a probe needs two states");
        }
    }

    static void transfer(Kernels kernels, long from, long start, long to, Transfer transfer) {
        if (transfer.isPlain()) {
            kernels.moves.copy(from, start, to, transfer);
        } else {
            kernels.moves.swapLanes(from, start, to, 0, transfer);
        }
    }

    /** Exchanges the cells at each pair of offsets in turn. */
    static void swapCells(Kernels kernels, long data, Walk walk, long start, long[] pairs) {
        for (int i = 0; i < pairs.length; i += 2) {
            kernels.moves.swapCells(data, walk, start ^ Walk.cursor(pairs[i], 0), pairs[i] ^ pairs[i + 1]);
        }
    }

    static long tangents(Kernels kernels, Pass pass, long table) {
        return table
                + ((long) ((RotationTable) Objects.requireNonNull(pass.table())).phaseCount() << kernels.numberBits());
    }

    private static void multiply(
            Kernels kernels, long data, long table, Walk walk, long start, long[] rows, long column) {
        for (int burst = 1; burst <= walk.bursts(); start ^= walk.step(burst++)) {
            for (int i = 0; i < walk.burstLength(); i++) {
                long offset = (start ^ walk.within(i)) >>> Walk.SHIFT;
                kernels.moves.gather(data, offset, rows, column);
                kernels.matrices.multiply(table, column, rows.length, data, offset, rows);
            }
        }
    }
}
