package io.ketlane.engine.internal.run;

import io.ketlane.engine.internal.kernel.Transfer;
import io.ketlane.engine.internal.plan.Plan;
import io.ketlane.engine.internal.plan.lowering.Primitive;
import io.ketlane.engine.internal.plan.scheduling.Geometry;
import io.ketlane.engine.internal.plan.scheduling.Pass;
import io.ketlane.engine.internal.plan.scheduling.Stage;
import io.ketlane.engine.internal.plan.tables.Probe;
import java.util.List;

/**
 * The second half of the adjoint method. It runs a plan's stages and passes backward on the state and the costate, with
 * the same walks and tables, and so skips all that the forward run skipped.
 */
final class Undoing {
    /** Probes are summed within fixed groups of blocks, so the order of addition is the same on any number of threads. */
    private static final int GROUP_BITS = 6;

    private final Engine engine;
    private final Plan plan;
    private final Amplitudes state;
    private final Amplitudes costate;
    private final long blockBytes;
    private final Probing probing;

    /** A row for each group of blocks. */
    private final double[][] sums;

    /**
     * A stage on its way back.
     *
     * @param firstPass the last pass to undo, since nothing before a plan's first parameter matters
     * @param last whether the states are of no use after it
     */
    private record Step(Stage.Blocked stage, long tables, int firstPass, boolean last) {}

    Undoing(Engine engine, Plan plan, Amplitudes state, Amplitudes costate) {
        this.engine = engine;
        this.plan = plan;
        this.state = state;
        this.costate = costate;
        Geometry geometry = plan.geometry();
        blockBytes = geometry.offset(1L << geometry.blockQubits());
        probing = new Probing(engine);
        int count = 0;
        for (Probe probe : plan.probes()) {
            count += probe.sums();
        }
        sums = new double[1 << Math.min(GROUP_BITS, geometry.qubits() - geometry.blockQubits())][count];
    }

    double[] run(Tables tables, double[] values) {
        boolean done = sums[0].length == 0;
        for (int i = plan.stages().size() - 1; i >= 0 && !done; i--) {
            if (plan.stages().get(i) instanceof Stage.Blocked stage) {
                int first = firstReading(stage.passes());
                done = first >= 0;
                undo(new Step(stage, tables.recall(stage, values), Math.max(first, 0), done));
            } else if (plan.stages().get(i) instanceof Stage.Wide wide) {
                Primitive adjoint = ((Primitive.Controlled) wide.primitive()).adjoint();
                WideGates.apply(engine, adjoint, state);
                WideGates.apply(engine, adjoint, costate);
            }
        }
        for (int group = 1; group < sums.length; group++) {
            for (int i = 0; i < sums[0].length; i++) {
                sums[0][i] += sums[group][i];
            }
        }
        return sums[0];
    }

    /** The pass that reads the plan's first sum, or -1. */
    private static int firstReading(List<Pass> passes) {
        for (int i = 0; i < passes.size(); i++) {
            Probe probe = passes.get(i).probe();
            if (probe != null && probe.sums() > 0) {
                return passes.get(i).firstSum() == 0 ? i : -1;
            }
        }
        return -1;
    }

    private void undo(Step step) {
        int blockBits = Long.bitCount(step.stage.visited());
        int spanBits = Math.max(0, blockBits - GROUP_BITS);
        engine.workers.sweep(1L << (blockBits - spanBits), (worker, group) -> {
            for (long block = group << spanBits; block < (group + 1) << spanBits; block++) {
                undoBlock(step, worker, Long.expand(block, step.stage.visited()), sums[(int) group]);
            }
        });
    }

    private void undoBlock(Step step, int worker, long outside, double[] row) {
        // A copy of each state's block, a column of a dense gate, and the slopes.
        long scratch = engine.scratch(worker, 3 * blockBytes + Probing.SCRATCH_BYTES);
        if (((scratch | state.address() | costate.address()) & (blockBytes - 1)) != 0) {
            throw new IllegalStateException("a block must lie at a multiple of its size");
        }
        long number = Long.compress(outside, ~step.stage.qubits());
        long ket = state.address() + plan.geometry().offset(outside);
        long bra = costate.address() + plan.geometry().offset(outside);
        Stage.Packing packing = step.stage.packing();
        if (packing == null) {
            undoPasses(step, outside, ket, bra, scratch, row);
            return;
        }
        Transfer unstore = packing.store().reversed();
        long start = packing.result().start(number);
        KernelCalls.transfer(engine.kernels, ket, 0, scratch, start, unstore);
        KernelCalls.transfer(engine.kernels, bra, 0, scratch + blockBytes, start, unstore);
        undoPasses(step, outside, scratch, scratch + blockBytes, scratch, row);
        if (!step.last) {
            KernelCalls.transfer(
                    engine.kernels,
                    scratch + blockBytes,
                    0,
                    bra,
                    0,
                    packing.load().reversed());
            KernelCalls.transfer(engine.kernels, scratch, 0, ket, 0, packing.unload());
        }
    }

    private void undoPasses(Step step, long outside, long ket, long bra, long scratch, double[] row) {
        long number = Long.compress(outside, ~step.stage.qubits());
        long column = scratch + 2 * blockBytes;
        List<Pass> passes = step.stage.passes();
        for (int i = passes.size() - 1; i >= step.firstPass; i--) {
            engine.signal.check();
            Pass pass = passes.get(i);
            long start = pass.route().start(number);
            long table = step.tables + pass.tableOffset();
            if (pass.probe() != null) {
                probing.undo(pass, ket, bra, start, table, column + blockBytes, row);
            } else if (pass.route().outsideControls().accept(outside)) {
                KernelCalls.undo(engine.kernels, pass, ket, start, table, column);
                KernelCalls.undo(engine.kernels, pass, bra, start, table, column);
            }
        }
    }
}
