package io.ketlane.engine.internal.kernel;

import io.ketlane.engine.Backend;
import io.ketlane.engine.Precision;
import io.ketlane.engine.internal.machine.Buffer;
import io.ketlane.engine.internal.machine.KernelProvider;

/**
 * Gets the kernels that nearly every circuit needs compiled on a spare core, while the caller is still reading its
 * input or planning. The calls are short, so each kernel is compiled once; a long first call would have its loop
 * compiled separately first.
 */
public final class WarmUp {
    /** Past the launcher's compile thresholds. */
    private static final int CALLS = 160;

    private WarmUp() {}

    public static void start(Precision precision) {
        if (Runtime.getRuntime().availableProcessors() > 1) {
            Thread.ofPlatform().daemon().name("ketlane-warm-up").start(() -> run(precision));
        }
    }

    private static void run(Precision precision) {
        if (KernelProvider.best() == Backend.SCALAR) {
            return;
        }
        Kernels kernels = KernelSet.of(Backend.VECTOR).in(precision);
        long cell = 1L << kernels.cellBits();
        long[] moves = {Walk.cursor(4 * cell, 0), Walk.cursor(8 * cell, 0), Walk.cursor(16 * cell, 0)};
        Walk walk = Walk.inOrder(moves, moves.length);
        long[] rows = {0, cell, 2 * cell, 3 * cell};
        Transfer swap = new Transfer(walk, rows, walk, rows, 0, Transfer.NO_LANE);
        try (Buffer buffer = Buffer.forWork(64 * cell)) {
            buffer.segment().fill((byte) 0);
            long data = buffer.address(64 * cell);
            long table = data + 32 * cell;
            for (int i = 0; i < CALLS; i++) {
                kernels.moves.copy(data, 0, table, swap);
            }
            for (int i = 0; i < CALLS; i++) {
                kernels.moves.swapLanes(data, 0, data, 0, swap);
            }
            for (int i = 0; i < CALLS; i++) {
                kernels.rotations.rotatePair(data, table, walk, 0, rows, table);
            }
        }
    }
}
