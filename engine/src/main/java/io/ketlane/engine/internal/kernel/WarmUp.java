package io.ketlane.engine.internal.kernel;

import com.sun.management.ThreadMXBean;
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

    /** The launcher's flags make a call wait for C2 within this many. */
    private static final int LAUNCHER_CALLS = 200;

    /** Whether the launcher started this JVM, with flags that make a kernel's caller wait for C2. */
    public static final boolean LAUNCHED = System.getProperty("ketlane.launcher") != null;

    /** A kernel that still boxes after this long is taken never to stop, as at a width that is emulated. */
    private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(2);

    private static final int CELLS = 128;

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
        Operands some = new Drill(transfer);
        long table = data + ((CELLS / 2L) << kernels.cellBits());
        if (LAUNCHED) {
            for (int i = 0; i < LAUNCHER_CALLS; i++) {
                kernel.rehearse(kernels, some, data, table);
            }
        } else if (ModuleLayer.boot().findModule("jdk.management").isPresent()) {
            // The loops of UNDO_PAIR are methods that each burst calls.
            Walk nowhere = new Walk(0, 0, 0, walk.steps(), kernel == Kernel.UNDO_PAIR ? 1 : 0);
            Operands none = new Drill(new Transfer(nowhere, rows, nowhere, rows, 0, Transfer.NO_LANE));
            hopeless |= !Boxing.callUntilItStops(
                    () -> kernel.rehearse(kernels, some, data, table),
                    () -> kernel.rehearse(kernels, none, data, table));
        }
    }

    /** The operands of a rehearsal, which suit every kernel. */
    private record Drill(Transfer transfer) implements Operands {
        @Override
        public Walk walk() {
            return transfer.from();
        }

        @Override
        public long[] rows() {
            return transfer.fromRows();
        }

        @Override
        public int laneBit() {
            return 0;
        }

        @Override
        public int phaseCount() {
            return 0;
        }
    }

    /** A kernel allocates until it is compiled, and never after. This class alone needs the management module. */
    private static final class Boxing {
        private static final int CALLS_PER_CHECK = 32;

        /** Past the JVM's usual thresholds, after which more calls would only take a core from C2. */
        private static final int ENOUGH_CALLS = 20_000;

        static boolean callUntilItStops(Runnable call, Runnable emptyCall) {
            if (!(ManagementFactory.getThreadMXBean() instanceof ThreadMXBean threads)) {
                return false;
            }
            long start = System.nanoTime();
            for (int calls = 0; System.nanoTime() - start < PATIENCE_NANOS; calls += CALLS_PER_CHECK) {
                long before = threads.getCurrentThreadAllocatedBytes();
                // The JVM counts calls, and those that visit nothing cost nothing. The others give it a profile.
                call.run();
                for (int i = 1; i < CALLS_PER_CHECK; i++) {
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
