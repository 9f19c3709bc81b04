package io.ketlane.engine.internal.run;

import io.ketlane.engine.internal.kernel.Kernels;
import io.ketlane.engine.internal.kernel.Transfer;
import io.ketlane.engine.internal.kernel.Walk;
import io.ketlane.engine.internal.plan.scheduling.Pass;
import io.ketlane.engine.internal.plan.tables.RotationTable;
import io.ketlane.engine.internal.plan.tables.WithAdjoint;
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
            case PROBE -> {}
        }
    }

    static void transfer(Kernels kernels, long from, long start, long to, long toStart, Transfer transfer) {
        if (transfer.isPlain()) {
            kernels.moves.copy(from, start, to, toStart, transfer);
        } else {
            kernels.moves.swapLanes(from, start, to, toStart, transfer);
        }
    }

    /** Undoes a pass that is no rotation, phase or probe. A matrix's adjoint is the second half of its table. */
    static void undo(Kernels kernels, Pass pass, long data, long start, long table, long column) {
        if (pass.kind() == Pass.Kind.SWAP_CELLS) {
            long[] pairs = pass.rows();
            for (int i = pairs.length - 2; i >= 0; i -= 2) {
                swapPair(kernels, data, pass.route().walk(), start, pairs, i);
            }
        } else {
            long half =
                    pass.table() instanceof WithAdjoint both ? both.forward().size() : 0;
            apply(kernels, pass, data, start, table + (half << kernels.numberBits()), column);
        }
    }

    /** Exchanges the cells at each pair of offsets in turn. */
    static void swapCells(Kernels kernels, long data, Walk walk, long start, long[] pairs) {
        for (int i = 0; i < pairs.length; i += 2) {
            swapPair(kernels, data, walk, start, pairs, i);
        }
    }

    private static void swapPair(Kernels kernels, long data, Walk walk, long start, long[] pairs, int at) {
        kernels.moves.swapCells(data, walk, start ^ Walk.cursor(pairs[at], 0), pairs[at] ^ pairs[at + 1]);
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
