package io.ketlane.engine.internal.kernel;

import io.ketlane.engine.Backend;
import io.ketlane.engine.Precision;
import io.ketlane.engine.internal.machine.Buffer;
import io.ketlane.engine.internal.machine.KernelProvider;
import java.util.List;

/**
 * Gets the usual kernels compiled on a spare core while a command is still reading its input. The calls are short, so
 * each kernel is compiled once; a long first call would have its loop compiled separately first.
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
        Walk walk = Walk.inOrder(new long[] {Walk.cursor(4 * cell, 0), Walk.cursor(8 * cell, 0)}, 2);
        try (Buffer buffer = Buffer.temporary(32 * cell)) {
            buffer.segment().fill((byte) 0);
            long data = buffer.address(32 * cell);
            long table = data + 16 * cell;
            List<Runnable> calls = List.of(
                    () -> kernels.rotatePair(data, table, walk, 0, cell, 2 * cell, table),
                    () -> kernels.uniformMatrix2(data, table, walk, 0, cell),
                    () -> kernels.swapLane(data, walk, 0, cell, 0),
                    () -> kernels.copy(data, walk, 0, table, walk),
                    () -> kernels.matrix2(data, table, walk, 0, cell),
                    () -> kernels.phase(data, table, walk, 0));
            for (Runnable call : calls) {
                for (int i = 0; i < CALLS; i++) {
                    call.run();
                }
            }
        }
    }
}
