package io.ketlane.engine.internal.run;

import io.ketlane.engine.internal.kernel.Walk;
import io.ketlane.engine.internal.kernel.WarmUp;
import io.ketlane.engine.internal.kernel.WarmUp.Kernel;
import io.ketlane.engine.internal.plan.Plan;
import io.ketlane.engine.internal.plan.lowering.Bits;
import io.ketlane.engine.internal.plan.scheduling.Pass;
import io.ketlane.engine.internal.plan.scheduling.Stage;
import org.jspecify.annotations.Nullable;

/** Has the kernels that a plan leans on compiled before it runs. One that it barely uses is not waited for. */
final class Compiling {
    /** From this many visits, a kernel takes longer uncompiled than C2 takes over it. */
    private static final long LEAST_VISITS = 1 << 10;

    /** A state of fewer cells is done soon anyway, and its many small plans should not pay for the count. */
    private static final int LEAST_CELL_BITS = 10;

    private static final Kernel[] KERNELS = Kernel.values();

    private Compiling() {}

    static void prepare(Plan plan, Engine engine) {
        if (plan.geometry().qubits() - plan.geometry().laneQubits() < LEAST_CELL_BITS) {
            return;
        }
        int wanted = 0;
        for (int i = 0; i < plan.stages().size(); i++) {
            wanted |= plan.stages().get(i) instanceof Stage.Blocked stage ? kernelsOf(stage) : 0;
        }
        WarmUp warmUp = engine.kernels.warmUp;
        if (!warmUp.isDone(wanted)) {
            int[] numbers = Bits.list(wanted);
            // The costliest go first, and threads share them, since each must be interpreted for a while.
            engine.workers.forEach(
                    numbers.length, (_, i) -> warmUp.compile(KERNELS[numbers[numbers.length - 1 - (int) i]]));
        }
    }

    private static int kernelsOf(Stage.Blocked stage) {
        int blockBits = Long.bitCount(stage.visited());
        int wanted = 0;
        for (int i = 0; i < stage.passes().size(); i++) {
            Pass pass = stage.passes().get(i);
            wanted |= bit(
                    pass.probe() == null ? kernelOf(pass.kind()) : probedKernelOf(pass.kind()),
                    pass.route().walk(),
                    blockBits);
        }
        Stage.Packing packing = stage.packing();
        if (packing != null) {
            wanted |= bit(
                    packing.load().isPlain() ? Kernel.COPY : Kernel.SWAP_LANES,
                    packing.load().from(),
                    blockBits);
            wanted |= bit(
                    packing.store().isPlain() ? Kernel.COPY : Kernel.SWAP_LANES,
                    packing.store().from(),
                    blockBits);
        }
        return wanted;
    }

    private static int bit(@Nullable Kernel kernel, Walk walk, int blockBits) {
        return kernel != null && ((long) walk.bursts() * walk.burstLength()) << blockBits >= LEAST_VISITS
                ? kernel.bit()
                : 0;
    }

    private static @Nullable Kernel probedKernelOf(Pass.Kind kind) {
        return kind == Pass.Kind.ROTATE_PAIR ? Kernel.ADJOINT_PAIR : null;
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
