package io.ketlane.engine.internal.run;

import io.ketlane.engine.internal.machine.Workers;
import io.ketlane.engine.internal.plan.Plan;
import io.ketlane.engine.internal.plan.scheduling.Geometry;
import io.ketlane.engine.internal.plan.scheduling.Pass;
import io.ketlane.engine.internal.plan.scheduling.Stage;
import io.ketlane.engine.internal.plan.tables.Probe;
import java.lang.ref.Reference;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Runs plans. Threads take blocks. The current stage lives in fields, so that a run allocates nothing. */
public final class Executor implements AutoCloseable {
    /**
     * Probes are summed within fixed groups of blocks, so the order of addition is the same on any number of threads.
     */
    private static final int PROBE_GROUP_BITS = 6;

    private static final double[] NO_SUMS = {};

    /** Less work than this, in cells times passes, is done in the time that setting the processor's mode would add. */
    private static final int LEAST_FLUSHED_WORK = 1 << 11;

    private final Engine engine;
    private final Tables tables;
    private @Nullable Probing probing;
    private final Workers.Task task = this::runGroup;

    private Stage.@Nullable Blocked current;
    private @Nullable Geometry currentGeometry;
    private long tableAddress;
    private long ket;
    /** The second state of a gradient, or 0. */
    private long bra;

    private int blocksPerGroupBits;
    private int sumsPerGroup;
    private double[] sums = NO_SUMS;

    Executor(Engine engine) {
        this.engine = engine;
        tables = new Tables(engine);
    }

    public void run(Plan plan, double[] values, Amplitudes state) {
        sums = NO_SUMS;
        run(plan, values, state, null);
    }

    /** Runs a gradient plan on both states, and gives the sums of each probe in turn. */
    public double[] runProbed(Plan plan, double[] values, Amplitudes state, Amplitudes costate) {
        sumsPerGroup = 0;
        for (Probe probe : plan.probes()) {
            sumsPerGroup += probe.sums();
        }
        probing = probing == null ? new Probing(engine) : probing;
        int groups = 1
                << Math.min(
                        PROBE_GROUP_BITS,
                        plan.geometry().qubits() - plan.geometry().blockQubits());
        sums = new double[groups * sumsPerGroup];
        run(plan, values, state, costate);
        double[] total = Arrays.copyOf(sums, sumsPerGroup);
        for (int i = sumsPerGroup; i < sums.length; i++) {
            total[i % sumsPerGroup] += sums[i];
        }
        return total;
    }

    private void run(Plan plan, double[] values, Amplitudes state, @Nullable Amplitudes costate) {
        engine.requireOpen();
        ket = addressFor(plan, state);
        bra = costate == null ? 0 : addressFor(plan, costate);
        currentGeometry = plan.geometry();
        Compiling.prepare(plan, engine);
        tables.begin(plan);
        try {
            if (plan.fromZero()) {
                engine.zeroing.clear(
                        ket, plan.geometry().offset(1L << plan.geometry().blockQubits()));
                state.set(0, 1, 0);
            }
            for (int i = 0; i < plan.stages().size(); i++) {
                if (plan.stages().get(i) instanceof Stage.Blocked stage) {
                    runStage(stage, plan.geometry(), values);
                } else if (plan.stages().get(i) instanceof Stage.Wide wide) {
                    WideGates.apply(engine, wide.primitive(), state);
                    if (costate != null) {
                        WideGates.apply(engine, wide.primitive(), costate);
                    }
                } else if (plan.stages().get(i) instanceof Stage.Zeros zeros) {
                    engine.zeroing.clearOutside(state, zeros.written());
                }
            }
            state.buffer().markWritten();
        } finally {
            Reference.reachabilityFence(state);
            Reference.reachabilityFence(costate);
        }
        tables.end(plan);
    }

    private long addressFor(Plan plan, Amplitudes state) {
        if (state.storedQubits() != plan.geometry().qubits() || !state.kernels().equals(engine.kernels)) {
            throw new IllegalStateException("the plan was made for another state");
        }
        return state.address();
    }

    private void runStage(Stage.Blocked stage, Geometry geometry, double[] values) {
        if (!stage.staysWithin(geometry)) {
            throw new IllegalStateException("a stage reaches outside its block");
        }
        current = stage;
        tableAddress = tables.fill(stage, values);
        int blockBits = Long.bitCount(stage.visited());
        blocksPerGroupBits = bra == 0 ? 0 : Math.max(0, blockBits - PROBE_GROUP_BITS);
        long work = (long) stage.passes().size() << (blockBits + geometry.blockQubits() - geometry.laneQubits());
        if (blockBits == 0 && work < LEAST_FLUSHED_WORK) {
            runGroup(0, 0);
        } else {
            engine.workers.sweep(1L << (blockBits - blocksPerGroupBits), task);
        }
    }

    private void runGroup(int worker, long group) {
        Stage.Blocked stage = Objects.requireNonNull(current);
        Geometry geometry = Objects.requireNonNull(currentGeometry);
        long blockBytes = geometry.offset(1L << geometry.blockQubits());
        // A copy of each state's block, and a column of a dense gate, which is no larger than a block.
        long scratch = engine.scratch(worker, bra == 0 ? 2 * blockBytes : 3 * blockBytes + Probing.SCRATCH_BYTES);
        long column = scratch + blockBytes;
        if (((scratch | ket | bra) & (blockBytes - 1)) != 0) {
            throw new IllegalStateException("a block must lie at a multiple of its size");
        }
        for (long block = group << blocksPerGroupBits; block < (group + 1) << blocksPerGroupBits; block++) {
            long outside = Long.expand(block, stage.visited());
            long number = Long.compress(outside, ~stage.qubits());
            long offset = geometry.offset(outside);
            long first = load(stage, ket + offset, scratch, blockBytes);
            long second = bra == 0 ? 0 : load(stage, bra + offset, column + blockBytes, blockBytes);
            List<Pass> passes = stage.passes();
            for (int i = 0; i < passes.size(); i++) {
                Pass pass = passes.get(i);
                if (!pass.route().outsideControls().accept(outside)) {
                    continue;
                }
                long start = pass.route().start(number);
                long table = tableAddress + pass.tableOffset();
                if (pass.probe() != null) {
                    Objects.requireNonNull(probing)
                            .apply(
                                    pass,
                                    first,
                                    second,
                                    start,
                                    table,
                                    scratch + 3 * blockBytes,
                                    sums,
                                    (int) group * sumsPerGroup);
                    continue;
                }
                KernelCalls.apply(engine.kernels, pass, first, start, table, column);
                if (bra != 0) {
                    KernelCalls.apply(engine.kernels, pass, second, start, table, column);
                }
            }
            store(stage, ket + offset, scratch, number);
            if (bra != 0) {
                store(stage, bra + offset, column + blockBytes, number);
            }
        }
    }

    /** Gives the address that the passes work at. */
    private long load(Stage.Blocked stage, long block, long scratch, long blockBytes) {
        Stage.Packing packing = stage.packing();
        if (packing == null) {
            return block;
        } else if (packing.clears()) {
            engine.zeroing.copyZeros(scratch, blockBytes);
        }
        KernelCalls.transfer(engine.kernels, block, 0, scratch, packing.load());
        return scratch;
    }

    private void store(Stage.Blocked stage, long block, long scratch, long number) {
        Stage.Packing packing = stage.packing();
        if (packing != null) {
            KernelCalls.transfer(engine.kernels, scratch, packing.result().start(number), block, packing.store());
        }
    }

    @Override
    public void close() {
        tables.close();
    }
}
