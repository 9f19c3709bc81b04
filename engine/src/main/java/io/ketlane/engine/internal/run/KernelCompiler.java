package io.ketlane.engine.internal.run;

import io.ketlane.engine.internal.algebra.Bits;
import io.ketlane.engine.internal.kernel.Kernel;
import io.ketlane.engine.internal.kernel.Walk;
import io.ketlane.engine.internal.kernel.WarmUp;
import io.ketlane.engine.internal.plan.Plan;
import io.ketlane.engine.internal.plan.scheduling.Pass;
import io.ketlane.engine.internal.plan.scheduling.Stage;
import io.ketlane.engine.internal.plan.tables.TableProbe;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Waits for the JIT to compile the kernels that a plan uses heavily, before the plan runs. */
final class KernelCompiler {
    /**
     * From 1024 visits in one pass, a kernel takes longer uncompiled than C2 takes over it. Under the launcher's low
     * thresholds, a pass of 64 already makes C2 compile the running loop first, and then the whole kernel again.
     */
    private static final long LEAST_VISITS = WarmUp.LAUNCHED ? 1 << 6 : 1 << 10;

    /** The JVM would compile a kernel of short passes only after seconds, so their visits add up to this. */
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

    KernelCompiler(Engine engine) {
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
            List<Kernel> kernels = new ArrayList<>();
            for (int number : Bits.list(wanted)) {
                kernels.add(KERNELS[number]);
            }
            // The costliest go first, and threads share them, since each must be interpreted for a while.
            kernels.sort((first, second) -> second.compileRank - first.compileRank);
            engine.workers.forEach(kernels.size(), (_, i) -> {
                engine.signal.check();
                warmUp.compile(kernels.get((int) i));
            });
        }
    }

    private void count(Stage.Blocked stage) {
        int blockBits = Long.bitCount(stage.visited());
        for (int i = 0; i < stage.passes().size(); i++) {
            Pass pass = stage.passes().get(i);
            count(pass.kernel(), pass.walk(), blockBits);
            if (pass.probe() instanceof TableProbe) {
                count(pass.kernel().withSlopes(), pass.walk(), blockBits);
            }
        }
        Stage.Packing packing = stage.packing();
        if (packing != null) {
            count(Kernel.of(packing.load()), packing.load().from(), blockBits);
            count(Kernel.of(packing.store()), packing.store().from(), blockBits);
        }
    }

    private void count(Kernel kernel, Walk walk, int blockBits) {
        if (kernel.compileRank > 0) {
            long more = ((long) walk.bursts() * walk.burstLength()) << blockBits;
            int number = Integer.numberOfTrailingZeros(kernel.bit());
            visits[number] += more;
            used |= kernel.bit();
            wanted |= more >= LEAST_VISITS || visits[number] >= LEAST_TOTAL_VISITS ? kernel.bit() : 0;
        }
    }
}
