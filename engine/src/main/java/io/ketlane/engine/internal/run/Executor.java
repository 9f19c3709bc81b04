package io.ketlane.engine.internal.run;

import io.ketlane.engine.internal.machine.Workers;
import io.ketlane.engine.internal.plan.Plan;
import io.ketlane.engine.internal.plan.scheduling.Geometry;
import io.ketlane.engine.internal.plan.scheduling.Pass;
import io.ketlane.engine.internal.plan.scheduling.Stage;
import java.lang.ref.Reference;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Runs plans. Threads take blocks. The current stage lives in fields, so that a run allocates nothing. */
public final class Executor implements AutoCloseable {

    /** Below this many cells times passes, telling the processor to flush subnormals would take as long as the work. */
    private static final int LEAST_FLUSHED_WORK = 1 << 11;

    private final Engine engine;
    private final TableMemory tables;

    private final Workers.Task task = this::runBlock;

    private Stage.@Nullable Blocked current;
    private @Nullable Geometry currentGeometry;
    private long tableAddress;
    private long ket;

    Executor(Engine engine) {
        this.engine = engine;
        tables = new TableMemory(engine);
    }

    public void run(Plan plan, double[] values, Amplitudes state) {
        engine.signal.check();
        ket = addressFor(plan, state);
        currentGeometry = plan.geometry();
        engine.kernelCompiler.prepare(plan);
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

                } else if (plan.stages().get(i) instanceof Stage.Zeros zeros) {
                    engine.zeroing.clearOutside(state, zeros.written());
                }
            }
            state.buffer().markWritten();
        } finally {
            Reference.reachabilityFence(state);
        }
        tables.end(plan);
    }

    /** Takes both states back through the gradient plan that has just run, and gives the sums of each probe in turn. */
    public double[] undo(Plan plan, double[] values, Amplitudes state, Amplitudes costate) {
        addressFor(plan, state);
        addressFor(plan, costate);
        try {
            return new AdjointPass(engine, plan, state, costate).run(tables, values);
        } finally {
            Reference.reachabilityFence(state);
            Reference.reachabilityFence(costate);
        }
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

        long work = (long) stage.passes().size() << (blockBits + geometry.blockQubits() - geometry.laneQubits());
        if (blockBits == 0 && work < LEAST_FLUSHED_WORK) {
            runBlock(0, 0);
        } else {
            engine.workers.sweep(1L << blockBits, task);
        }
    }

    private void runBlock(int worker, long block) {
        Stage.Blocked stage = Objects.requireNonNull(current);
        Geometry geometry = Objects.requireNonNull(currentGeometry);
        long blockBytes = geometry.offset(1L << geometry.blockQubits());
        // A copy of the block, and a column of a dense gate, which is no larger than a block.
        long scratch = engine.scratch(worker, 2 * blockBytes);
        if (((scratch | ket) & (blockBytes - 1)) != 0) {
            throw new IllegalStateException("a block must lie at a multiple of its size");
        }
        long outside = Long.expand(block, stage.visited());
        long number = Long.compress(outside, ~stage.qubits());
        long home = ket + geometry.offset(outside);
        long data = load(stage, home, scratch, blockBytes);
        List<Pass> passes = stage.passes();
        for (int i = 0; i < passes.size(); i++) {
            // A state of one block may have a whole circuit in one stage.
            engine.signal.check();
            Pass pass = passes.get(i);
            if (pass.route().outsideControls().accept(outside)) {
                long table = tableAddress + pass.tableOffset();
                pass.kernel().run(engine.kernels, pass, data, pass.route().start(number), table, scratch + blockBytes);
            }
        }
        store(stage, home, scratch, number);
    }

    /** Gives the address that the passes work at. */
    private long load(Stage.Blocked stage, long block, long scratch, long blockBytes) {
        Stage.Packing packing = stage.packing();
        if (packing == null) {
            return block;
        } else if (packing.clears()) {
            engine.zeroing.copyZeros(scratch, blockBytes);
        }
        packing.load().run(engine.kernels, block, 0, scratch, 0);
        return scratch;
    }

    private void store(Stage.Blocked stage, long block, long scratch, long number) {
        Stage.Packing packing = stage.packing();
        if (packing != null) {
            packing.store().run(engine.kernels, scratch, packing.result().start(number), block, 0);
        }
    }

    @Override
    public void close() {
        tables.close();
    }
}
