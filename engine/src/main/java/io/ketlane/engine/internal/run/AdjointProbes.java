package io.ketlane.engine.internal.run;

import io.ketlane.engine.internal.kernel.Kernel;
import io.ketlane.engine.internal.kernel.KernelSet;
import io.ketlane.engine.internal.kernel.Kernels;
import io.ketlane.engine.internal.kernel.Walk;
import io.ketlane.engine.internal.plan.scheduling.Pass;
import io.ketlane.engine.internal.plan.tables.TableProbe;
import java.util.Objects;

/** Undoes the passes of a gradient that have a probe, and adds what they read to a row of sums. */
final class AdjointProbes {
    /** The working memory of one thread: the largest table of slopes, in f64 and in f32. */
    static final long SCRATCH_BYTES = 96 << 10;

    private static final int MAX_SLOPES = (int) (SCRATCH_BYTES / 12);

    private static final double[] ONE = {1};

    private final KernelSet set;
    private final Kernels kernels;

    AdjointProbes(Engine engine) {
        set = engine.settings.kernels();
        kernels = engine.kernels;
    }

    void undo(Pass pass, long state, long costate, long start, long table, long scratch, double[] sums) {
        long slopes = kernels.numberBits() == 3 ? scratch : scratch + 8L * MAX_SLOPES;
        Walk walk = pass.route().walk();
        if (!(pass.probe() instanceof TableProbe probe)) {
            kernels.adjoint().probe(state, costate, walk, start, pass.rows()[1], slopes);
            for (int i = 0; i < 3 << kernels.laneBits(); i++) {
                sums[pass.firstSum() + (i >> kernels.laneBits())] +=
                        kernels.get(slopes + ((long) i << kernels.numberBits()));
            }
            return;
        }
        int count = Objects.checkIndex(probe.slopes(), MAX_SLOPES + 1);
        set.walsh().clear(slopes, Math.ceilDiv(count, 8 >> kernels.numberBits()));
        if (pass.kernel() == Kernel.PHASE) {
            kernels.adjoint().undoPhase(state, costate, table, walk, start, slopes);
        } else {
            long tangents = Kernel.tangents(kernels, pass, table);
            kernels.adjoint().undoPair(state, costate, table, walk, start, pass.rows(), tangents, slopes);
        }
        if (slopes != scratch) {
            set.reductions().convert(slopes, scratch, count);
        }
        addCoefficients(probe, scratch, sums, pass.firstSum());
    }

    private void addCoefficients(TableProbe probe, long slopes, double[] sums, int first) {
        long address = slopes;
        int next = first;
        int[] mask = new int[1];
        for (int i = 0; i < probe.parts().size(); i++) {
            TableProbe.Part part = probe.parts().get(i);
            WalshTable table =
                    WalshTable.of(set, address, part.bits(), part.terms().size());
            table.transform();
            for (int term = 0; term < part.terms().size(); term++) {
                mask[0] = (int) part.terms().get(term).mask();
                sums[next++] += table.sum(mask, ONE, 0, 1);
            }
            address += 8L << part.bits();
        }
    }
}
