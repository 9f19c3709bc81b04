package io.ketlane.engine.internal.kernel;

import com.sun.management.ThreadMXBean;
import io.ketlane.engine.Backend;
import io.ketlane.engine.Precision;
import io.ketlane.engine.internal.machine.Buffer;
import io.ketlane.engine.internal.machine.KernelProvider;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.management.ManagementFactory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;

/**
 * Gets SIMD kernels compiled by many short calls. Until C2 compiles one it is hundreds of times slower, and a long
 * first call would keep every core from the compiler, and have its loop compiled separately first.
 */
public final class WarmUp {
    /** A kernel that is worth compiling ahead of its use. */
    public enum Kernel {
        COPY,
        SWAP_LANES,
        SWAP_CELLS,
        PHASE,
        ROTATE_PAIR,
        MATRIX2,
        MATRIX_IN_LANES,
        MATRIX4,
        MATRIX8,
        UNDO_PHASE,
        UNDO_PAIR,
        /** The four loops of {@link WalshKernels} that work on a table alone. */
        WALSH_TABLE,
        BIN,
        ADD_WEIGHTED;

        /** Its place in a set of kernels that is held as bits. */
        @SuppressWarnings("EnumOrdinal")
        public int bit() {
            return 1 << ordinal();
        }
    }

    /** The launcher's flags make a call wait for C2 within this many. */
    private static final int LAUNCHER_CALLS = 200;

    private static final boolean LAUNCHED = System.getProperty("ketlane.launcher") != null;

    /** A kernel that still boxes after this long is taken never to stop, as at a width that is emulated. */
    private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(2);

    private static final int CELLS = 128;

    /** A drill must allocate nothing itself, since that is how it is known to be over. */
    private static final int[] NO_MASKS = new int[2];

    private static final double[] NO_WEIGHTS = new double[2];
    private static final KernelSet SIMD = new KernelSet(Backend.VECTOR);

    /** Eight of the widest vectors. */
    private static final int LEAST_TRANSFORMED = 64;

    private final Kernels kernels;

    /** A bit for each kernel that some thread has finished with. */
    private final AtomicInteger done = new AtomicInteger();

    private final Object[] locks = new Object[Kernel.values().length];
    private volatile boolean hopeless;

    WarmUp(Kernels kernels) {
        this.kernels = kernels;
        hopeless = kernels.laneBits() == 0;
        for (int i = 0; i < locks.length; i++) {
            locks[i] = new Object();
        }
    }

    /** Begins on what nearly every circuit needs, on a spare core, while a command is still reading its input. */
    public static void start(Precision precision) {
        if (Runtime.getRuntime().availableProcessors() > 1) {
            Thread.ofPlatform().daemon().name("ketlane-warm-up").start(() -> {
                WarmUp warmUp = KernelSet.of(KernelProvider.best()).in(precision).warmUp;
                warmUp.compile(Kernel.COPY);
                warmUp.compile(Kernel.SWAP_LANES);
                warmUp.compile(Kernel.ROTATE_PAIR);
            });
        }
    }

    /** Whether {@link #compile} has nothing left to do for these kernels, a bit for each. */
    public boolean isDone(int wanted) {
        return hopeless || (done.get() & wanted) == wanted;
    }

    /** Returns once the kernel is compiled, or cannot be. It changes no result. */
    public void compile(Kernel kernel) {
        int bit = kernel.bit();
        synchronized (locks[Integer.numberOfTrailingZeros(bit)]) {
            if (hopeless || (done.get() & bit) != 0) {
                return;
            }
            try (Buffer buffer = Buffer.forWork((long) CELLS << kernels.cellBits())) {
                buffer.segment().fill((byte) 0);
                drill(kernel, buffer.address(buffer.bytes()));
            } finally {
                done.getAndAdd(bit);
            }
        }
    }

    private void drill(Kernel kernel, long data) {
        // C2 bets on the kinds of memory that it has seen, and would drop the kernel when the JDK first uses another.
        var _ = Arena.ofAuto();
        Arena.ofConfined().close();
        var _ = MemorySegment.ofArray(new float[0]);
        long cell = 1L << kernels.cellBits();
        // Two bursts of two: every branch is taken, but so seldom that C2 compiles the method before its loops.
        Walk walk = new Walk(Walk.cursor(8 * cell, 0), 0, 2, new long[] {Walk.cursor(16 * cell, 0), 0}, 2);
        long[] rows = {0, cell, 2 * cell, 3 * cell, 4 * cell};
        Transfer transfer = new Transfer(walk, rows, walk, rows, 0, Transfer.NO_LANE);
        if (LAUNCHED) {
            for (int i = 0; i < LAUNCHER_CALLS; i++) {
                call(kernel, data, transfer);
            }
        } else if (ModuleLayer.boot().findModule("jdk.management").isPresent()) {
            // The loops of UNDO_PAIR are methods that each burst calls.
            Walk nowhere = new Walk(0, 0, 0, walk.steps(), kernel == Kernel.UNDO_PAIR ? 1 : 0);
            Transfer none = new Transfer(nowhere, rows, nowhere, rows, 0, Transfer.NO_LANE);
            hopeless |= !Boxing.callUntilItStops(() -> call(kernel, data, transfer), () -> call(kernel, data, none));
        }
    }

    private void call(Kernel kernel, long data, Transfer transfer) {
        long table = data + ((CELLS / 2L) << kernels.cellBits());
        Walk walk = transfer.from();
        long[] rows = transfer.fromRows();
        switch (kernel) {
            case COPY -> kernels.moves.copy(data, 0, table, 0, transfer);
            case SWAP_LANES -> kernels.moves.swapLanes(data, 0, data, 0, transfer);
            case SWAP_CELLS -> kernels.moves.swapCells(data, walk, 0, rows[1]);
            case PHASE -> kernels.rotations.phase(data, table, walk, 0);
            case ROTATE_PAIR -> kernels.rotations.rotatePair(data, table, walk, 0, rows, table);
            case MATRIX2 -> kernels.matrices.matrix2(data, table, walk, 0, rows[1]);
            case MATRIX_IN_LANES -> kernels.matrices.matrixInLanes(data, table, walk, 0, 0);
            case MATRIX4 -> kernels.matrices.matrix4(data, table, walk, 0, rows[1], rows[2]);
            case MATRIX8 -> kernels.matrices.matrix8(data, table, walk, 0, rows);
            case UNDO_PHASE -> kernels.adjoint().undoPhase(data, data, table, walk, 0, table);
            case UNDO_PAIR -> kernels.adjoint().undoPair(data, data, table, walk, 0, rows, table, table);
            case WALSH_TABLE -> callOnTable(table, walk.bursts() * LEAST_TRANSFORMED);
            case BIN, ADD_WEIGHTED -> callWithFlips(kernel, data, table, walk);
        }
    }

    private static void callOnTable(long table, int size) {
        WalshKernels walsh = SIMD.walsh();
        walsh.clear(table, size);
        walsh.butterflies(table, size, LEAST_TRANSFORMED / 8);
        walsh.addSigned(table, size, 0, 0);
        var _ = walsh.signedSums(table, size, NO_MASKS, NO_WEIGHTS, 0, Math.min(size, 2));
    }

    /** With a shuffle and without, and for both parts, so that C2 leaves out no branch. */
    private static void callWithFlips(Kernel kernel, long data, long table, Walk walk) {
        WalshKernels walsh = SIMD.walsh();
        for (int flips = 0; flips < 2; flips++) {
            if (kernel == Kernel.BIN) {
                walsh.bin(data, data, walk, flips, flips == 0, table);
            } else {
                walsh.addWeighted(data, data, walk, flips, flips == 0, table);
            }
        }
    }

    /** A kernel allocates until it is compiled, and never after. This class alone needs the management module. */
    private static final class Boxing {
        private static final int CALLS_A_LOOK = 32;

        /** Past the JVM's usual thresholds, after which more calls would only take a core from C2. */
        private static final int ENOUGH_CALLS = 20_000;

        static boolean callUntilItStops(Runnable call, Runnable emptyCall) {
            if (!(ManagementFactory.getThreadMXBean() instanceof ThreadMXBean threads)) {
                return false;
            }
            long start = System.nanoTime();
            for (int calls = 0; System.nanoTime() - start < PATIENCE_NANOS; calls += CALLS_A_LOOK) {
                long before = threads.getCurrentThreadAllocatedBytes();
                // The JVM counts calls, and those that visit nothing cost nothing. The others give it a profile.
                call.run();
                for (int i = 1; i < CALLS_A_LOOK; i++) {
                    emptyCall.run();
                }
                if (threads.getCurrentThreadAllocatedBytes() == before) {
                    return true;
                } else if (calls >= ENOUGH_CALLS) {
                    LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(1));
                }
            }
            return false;
        }
    }
}
