package io.ketlane.engine.internal.run;

import io.ketlane.engine.internal.algebra.Bits;
import io.ketlane.engine.internal.kernel.Walk;
import io.ketlane.engine.internal.kernel.WarmUp;
import io.ketlane.engine.internal.kernel.WarmUp.Kernel;
import io.ketlane.engine.internal.plan.Plan;
import io.ketlane.engine.internal.plan.scheduling.Pass;
import io.ketlane.engine.internal.plan.scheduling.Stage;
import io.ketlane.engine.internal.plan.tables.TableProbe;
import org.jspecify.annotations.Nullable;

/** Has the kernels that a plan leans on compiled before it runs. One that it barely uses is not waited for. */
final class Compiling {
    /** From this many visits in one pass, a kernel takes longer uncompiled than C2 takes over it. */
    private static final long LEAST_VISITS = 1 << 10;

    /** Short passes get the JVM's attention by themselves, but only after seconds. So they count up to this. */
    private static final long LEAST_TOTAL_VISITS = 1 << 13;

    /** The same for sums, whose visits are a tenth of the work. */
    private static final long LEAST_SUM_VISITS = 1 << 16;

    private static final Kernel[] KERNELS = Kernel.values();

    private final Engine engine;

    /** For each kernel, its visits in all this engine's runs so far. */
    private final long[] visits = new long[KERNELS.length];

    /** The last plan that had all its kernels compiled, and so need not be looked through again. */
    private @Nullable Plan settled;

    /** The kernels that the plan in hand uses, and those that it is worth waiting for, a bit for each. */
    private int used;

    private int wanted;

    Compiling(Engine engine) {
        this.engine = engine;
    }

    @SuppressWarnings("ReferenceEquality")
    void prepare(Plan plan) {
        if (plan == settled) {
            return;
        }
        used = 0;
        wanted = 0;
        for (int i = 0; i < plan.stages().size(); i++) {
            if (plan.stages().get(i) instanceof Stage.Blocked stage) {
                count(stage);
            }
        }
        compileWanted();
        settled = engine.kernels.warmUp.isDone(used) ? plan : null;
    }

    /** The same for a sum over a state, which makes this many visits with one kernel and then reads its tables. */
    void prepare(Kernel kernel, long count) {
        int number = Integer.numberOfTrailingZeros(kernel.bit());
        visits[number] += count;
        wanted = visits[number] >= LEAST_SUM_VISITS ? kernel.bit() | Kernel.WALSH_TABLE.bit() : 0;
        compileWanted();
    }

    private void compileWanted() {
        WarmUp warmUp = engine.kernels.warmUp;
        if (!warmUp.isDone(wanted)) {
            int[] numbers = Bits.list(wanted);
            // The costliest go first, and threads share them, since each must be interpreted for a while.
            engine.workers.forEach(
                    numbers.length, (_, i) -> warmUp.compile(KERNELS[numbers[numbers.length - 1 - (int) i]]));
        }
    }

    private void count(Stage.Blocked stage) {
        int blockBits = Long.bitCount(stage.visited());
        for (int i = 0; i < stage.passes().size(); i++) {
            Pass pass = stage.passes().get(i);
            count(kernelOf(pass.kind()), pass.route().walk(), blockBits);
            if (pass.probe() instanceof TableProbe) {
                count(
                        pass.kind() == Pass.Kind.PHASE ? Kernel.UNDO_PHASE : Kernel.UNDO_PAIR,
                        pass.route().walk(),
                        blockBits);
            }
        }
        Stage.Packing packing = stage.packing();
        if (packing != null) {
            count(
                    packing.load().isPlain() ? Kernel.COPY : Kernel.SWAP_LANES,
                    packing.load().from(),
                    blockBits);
            count(
                    packing.store().isPlain() ? Kernel.COPY : Kernel.SWAP_LANES,
                    packing.store().from(),
                    blockBits);
        }
    }

    private void count(@Nullable Kernel kernel, Walk walk, int blockBits) {
        if (kernel != null) {
            long more = ((long) walk.bursts() * walk.burstLength()) << blockBits;
            int number = Integer.numberOfTrailingZeros(kernel.bit());
            visits[number] += more;
            used |= kernel.bit();
            wanted |= more >= LEAST_VISITS || visits[number] >= LEAST_TOTAL_VISITS ? kernel.bit() : 0;
        }
    }

    /** Null for those whose calls are short anyway. */
    private static @Nullable Kernel kernelOf(Pass.Kind kind) {
        return switch (kind) {
            case PHASE -> Kernel.PHASE;
            case ROTATE_PAIR -> Kernel.ROTATE_PAIR;
            case MATRIX2 -> Kernel.MATRIX2;
            case MATRIX_IN_LANES -> Kernel.MATRIX_IN_LANES;
            case MATRIX4 -> Kernel.MATRIX4;
            case MATRIX8 -> Kernel.MATRIX8;
            case SWAP_LANES -> Kernel.SWAP_LANES;
            case SWAP_CELLS -> Kernel.SWAP_CELLS;
            case DENSE, PROBE -> null;
        };
    }
}
