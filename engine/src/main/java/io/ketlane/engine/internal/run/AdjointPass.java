package io.ketlane.engine.internal.run;

import io.ketlane.engine.internal.kernel.Kernel;
import io.ketlane.engine.internal.kernel.Kernels;
import io.ketlane.engine.internal.kernel.Transfer;
import io.ketlane.engine.internal.plan.Plan;
import io.ketlane.engine.internal.plan.lowering.Primitive;
import io.ketlane.engine.internal.plan.scheduling.Geometry;
import io.ketlane.engine.internal.plan.scheduling.Pass;
import io.ketlane.engine.internal.plan.scheduling.Stage;
import io.ketlane.engine.internal.plan.tables.Probe;
import io.ketlane.engine.internal.plan.tables.WithAdjoint;
import java.util.List;

/**
 * The second half of the adjoint method. It runs a plan's stages and passes backward on the state and the costate, with
 * the same walks and tables, and so skips all that the forward run skipped.
 */
final class AdjointPass {
    /** Probes are summed within fixed groups of blocks, so the order of addition is the same on any number of threads. */
    private static final int GROUP_BITS = 6;

    private final Engine engine;
    private final Plan plan;
    private final Amplitudes state;
    private final Amplitudes costate;
    private final long blockBytes;
    private final AdjointProbes probes;

    /** A row for each group of blocks. */
    private final double[][] sums;

    /**
     * A stage on its way back.
     *
     * @param firstPass the last pass to undo, since nothing before a plan's first parameter matters
     * @param last whether the states are of no use after it
     */
    private record BackwardStage(Stage.Blocked stage, long tables, int firstPass, boolean last) {}

    AdjointPass(Engine engine, Plan plan, Amplitudes state, Amplitudes costate) {
        this.engine = engine;
        this.plan = plan;
        this.state = state;
        this.costate = costate;
        Geometry geometry = plan.geometry();
        blockBytes = geometry.offset(1L << geometry.blockQubits());
        probes = new AdjointProbes(engine);
        int count = 0;
        for (Probe probe : plan.probes()) {
            count += probe.sums();
        }
        sums = new double[1 << Math.min(GROUP_BITS, geometry.qubits() - geometry.blockQubits())][count];
    }

    double[] run(TableMemory tables, double[] values) {
        boolean done = sums[0].length == 0;
        for (int i = plan.stages().size() - 1; i >= 0 && !done; i--) {
            if (plan.stages().get(i) instanceof Stage.Blocked stage) {
                int first = firstReading(stage.passes());
                done = first >= 0;
                undo(new BackwardStage(stage, tables.recall(stage, values), Math.max(first, 0), done));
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

    private void undo(BackwardStage step) {
        int blockBits = Long.bitCount(step.stage.visited());
        int spanBits = Math.max(0, blockBits - GROUP_BITS);
        engine.workers.sweep(1L << (blockBits - spanBits), (worker, group) -> {
            for (long block = group << spanBits; block < (group + 1) << spanBits; block++) {
                undoBlock(step, worker, Long.expand(block, step.stage.visited()), sums[(int) group]);
            }
        });
    }

    private void undoBlock(BackwardStage step, int worker, long outside, double[] row) {
        // A copy of each state's block, a column of a dense gate, and the slopes.
        long scratch = engine.scratch(worker, 3 * blockBytes + AdjointProbes.SCRATCH_BYTES);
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
        unstore.run(engine.kernels, ket, 0, scratch, start);
        unstore.run(engine.kernels, bra, 0, scratch + blockBytes, start);
        undoPasses(step, outside, scratch, scratch + blockBytes, scratch, row);
        if (!step.last) {
            packing.load().reversed().run(engine.kernels, scratch + blockBytes, 0, bra, 0);
            packing.unload().run(engine.kernels, scratch, 0, ket, 0);
        }
    }

    private void undoPasses(BackwardStage step, long outside, long ket, long bra, long scratch, double[] row) {
        long number = Long.compress(outside, ~step.stage.qubits());
        long column = scratch + 2 * blockBytes;
        List<Pass> passes = step.stage.passes();
        for (int i = passes.size() - 1; i >= step.firstPass; i--) {
            engine.signal.check();
            Pass pass = passes.get(i);
            long start = pass.route().start(number);
            long table = step.tables + pass.tableOffset();
            if (pass.probe() != null) {
                probes.undo(pass, ket, bra, start, table, column + blockBytes, row);
            } else if (pass.route().outsideControls().accept(outside)) {
                undoPass(pass, ket, start, table, column);
                undoPass(pass, bra, start, table, column);
            }
        }
    }

    /** Undoes a pass that has no probe. A matrix's adjoint is the second half of its table. */
    private void undoPass(Pass pass, long data, long start, long table, long column) {
        Kernels kernels = engine.kernels;
        if (pass.kernel() == Kernel.SWAP_CELLS) {
            for (int pair = pass.rows().length / 2 - 1; pair >= 0; pair--) {
                Kernel.swapPair(kernels, data, pass.walk(), start, pass.rows(), pair);
            }
        } else {
            long half =
                    pass.table() instanceof WithAdjoint both ? both.forward().size() : 0;
            pass.kernel().run(kernels, pass, data, start, table + (half << kernels.numberBits()), column);
        }
    }
}
