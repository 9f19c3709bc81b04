package io.ketlane.engine.internal.run;

import io.ketlane.engine.internal.kernel.Kernels;
import io.ketlane.engine.internal.kernel.Reductions;
import io.ketlane.engine.internal.kernel.Walk;
import io.ketlane.engine.internal.machine.Memory;
import io.ketlane.engine.internal.machine.Workers;
import io.ketlane.engine.internal.plan.Plan;
import io.ketlane.engine.internal.plan.lowering.Bits;
import io.ketlane.engine.internal.plan.scheduling.Geometry;
import io.ketlane.engine.internal.plan.scheduling.Pass;
import io.ketlane.engine.internal.plan.scheduling.Route;
import io.ketlane.engine.internal.plan.scheduling.Stage;
import java.lang.foreign.MemorySegment;
import java.lang.ref.Reference;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Runs plans. Threads take blocks. The current stage lives in fields, so that a run allocates nothing. */
public final class Executor implements AutoCloseable {
    /** Probes are summed within fixed groups of blocks, so the order of addition is the same on any number of threads. */
    private static final int PROBE_GROUP_BITS = 6;

    private static final double[] NO_SUMS = {};

    private final Engine engine;
    private final Tables tables = new Tables();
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
    }

    public void run(Plan plan, double[] values, Amplitudes state) {
        sums = NO_SUMS;
        run(plan, values, state, null);
    }

    /** Runs a gradient plan on both states, and gives three sums for each probe. */
    public double[] runProbed(Plan plan, double[] values, Amplitudes state, Amplitudes costate) {
        sumsPerGroup = 3 * plan.probes().size();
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
        tables.begin(plan);
        try {
            for (int i = 0; i < plan.stages().size(); i++) {
                if (plan.stages().get(i) instanceof Stage.Blocked stage) {
                    runStage(stage, plan.geometry(), values);
                } else if (plan.stages().get(i) instanceof Stage.Wide wide) {
                    WideGates.apply(engine, wide.primitive(), state);
                    if (costate != null) {
                        WideGates.apply(engine, wide.primitive(), costate);
                    }
                }
            }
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
        // The kernels check no bounds. This covers the state, and the planner has checked each pass against its table.
        long inside = geometry.offset(stage.inPlace() ? stage.qubits() : Bits.below(geometry.blockQubits()));
        long used = stage.qubits() | stage.visited();
        if ((stage.reach() & ~inside) != 0
                || used >>> geometry.qubits() != 0
                || Long.bitCount(stage.qubits()) != geometry.blockQubits()) {
            throw new IllegalStateException("a stage reaches outside its block");
        }
        current = stage;
        tableAddress = tables.fill(stage, values, engine.kernels);
        int blockBits = Long.bitCount(stage.visited());
        blocksPerGroupBits = bra == 0 ? 0 : Math.max(0, blockBits - PROBE_GROUP_BITS);
        engine.workers.forEach(1L << (blockBits - blocksPerGroupBits), task);
    }

    private void runGroup(int worker, long group) {
        Stage.Blocked stage = Objects.requireNonNull(current);
        Geometry geometry = Objects.requireNonNull(currentGeometry);
        long blockBytes = geometry.offset(1L << geometry.blockQubits());
        // A copy of each state's block, and a column of a dense gate, which is no larger than a block.
        long scratch = engine.scratch(worker, (bra == 0 ? 2 : 3) * blockBytes);
        long column = scratch + blockBytes;
        for (long block = group << blocksPerGroupBits; block < (group + 1) << blocksPerGroupBits; block++) {
            long outside = Long.expand(block, stage.visited());
            long number = Long.compress(outside, ~stage.qubits());
            long offset = geometry.offset(outside);
            long first = load(stage, ket + offset, scratch);
            long second = bra == 0 ? 0 : load(stage, bra + offset, column + blockBytes);
            List<Pass> passes = stage.passes();
            for (int i = 0; i < passes.size(); i++) {
                Pass pass = passes.get(i);
                if (pass.kind() == Pass.Kind.PROBE) {
                    probe(pass, first, second, number, (int) group * sumsPerGroup);
                } else if (pass.route().outsideControls().accept(outside)) {
                    apply(pass, first, number, column);
                    if (bra != 0) {
                        apply(pass, second, number, column);
                    }
                }
            }
            store(stage, ket + offset, scratch, number);
            if (bra != 0) {
                store(stage, bra + offset, column + blockBytes, number);
            }
        }
    }

    private void probe(Pass pass, long state, long costate, long number, int groupSums) {
        Route route = pass.route();
        Reductions reductions = engine.settings.kernels().reductions();
        reductions.probe(
                costate, state, route.walk(), route.start(number), pass.rows()[1], sums, groupSums + 3 * pass.probe());
    }

    /** Gives the address that the passes work at. */
    private long load(Stage.Blocked stage, long block, long scratch) {
        if (stage.inPlace()) {
            return block;
        }
        Geometry geometry = Objects.requireNonNull(currentGeometry);
        int runQubits = Long.numberOfTrailingZeros(~stage.qubits());
        long run = geometry.offset(1L << runQubits);
        long starts = geometry.offset(stage.qubits() & -(1L << runQubits));
        for (long from = 0, to = 0; to < run << Long.bitCount(starts); from = (from - starts) & starts, to += run) {
            MemorySegment.copy(Memory.ALL, block + from, Memory.ALL, scratch + to, run);
        }
        return scratch;
    }

    private void store(Stage.Blocked stage, long block, long scratch, long number) {
        Route result = stage.result();
        if (result == null) {
            return;
        }
        if (stage.inPlace()) {
            engine.kernels.copy(block, result.walk(), result.start(number), scratch, stage.packed());
            engine.kernels.copy(scratch, stage.packed(), 0, block, stage.inState());
        } else {
            engine.kernels.copy(scratch, result.walk(), result.start(number), block, stage.inState());
        }
    }

    private void apply(Pass pass, long data, long number, long column) {
        Kernels kernels = engine.kernels;
        Walk walk = pass.route().walk();
        long start = pass.route().start(number);
        long table = tableAddress + pass.tableOffset();
        long[] rows = pass.rows();
        switch (pass.kind()) {
            case PHASE -> kernels.phase(data, table, walk, start);
            case ROTATE_PAIR -> {
                long end = table + ((long) Objects.requireNonNull(pass.table()).size() << kernels.numberBits());
                kernels.rotatePair(data, table, walk, start, rows[1], rows[2], end - (1L << kernels.cellBits()));
            }
            case MATRIX2 -> {
                if ((walk.reach() & Walk.TABLE) == 0) {
                    kernels.uniformMatrix2(data, table, walk, start, rows[1]);
                } else {
                    kernels.matrix2(data, table, walk, start, rows[1]);
                }
            }
            case MATRIX_IN_LANES -> kernels.matrixInLanes(data, table, walk, start, pass.laneBit());
            case MATRIX4 -> kernels.matrix4(data, table, walk, start, rows[1], rows[2]);
            case SWAP_LANE -> kernels.swapLane(data, walk, start, rows[1], pass.laneBit());
            case DENSE -> {
                long cursor = start;
                for (int i = 1; i <= walk.visits(); cursor ^= walk.steps()[Integer.numberOfTrailingZeros(i++)]) {
                    kernels.gather(data, cursor >>> Walk.SHIFT, rows, column);
                    kernels.multiply(table, column, rows.length, data, cursor >>> Walk.SHIFT, rows);
                }
            }
            case PROBE -> throw new IllegalStateException("a probe needs two states");
        }
    }

    @Override
    public void close() {
        tables.close();
    }
}
