package io.ketlane.engine.internal.run;

import io.ketlane.engine.Precision;
import java.lang.ref.Reference;
import java.util.Objects;

/**
 * A state as blocks of f64 cells, for sums to read. Two blocks stay in L2 while every term that joins them is applied.
 * The cuts do not depend on the thread count, so neither does the order of any sum.
 *
 * @param qubits how many a block spans
 */
record Blocks(Engine engine, Amplitudes state, int qubits) {
    private static final int MAX_QUBITS = 13;

    /** Below this, a block's calls would take as long as its arithmetic. */
    private static final int LEAST_QUBITS = 11;

    private static final int PLACES = 4;
    private static final int SHARED_BITS = 5;
    private static final int MAX_TASK_BITS = 10;

    /** A task of fewer amplitudes is done before another thread would wake. */
    private static final int LEAST_TASK_BITS = 15;

    /** Takes a run of blocks. */
    @FunctionalInterface
    interface Task {
        void run(int worker, long first, long end, double[] sums);
    }

    static Blocks of(Engine engine, Amplitudes state) {
        if (!state.kernels().equals(engine.kernels)) {
            throw new IllegalStateException("the state has another layout");
        }
        int stored = state.storedQubits();
        return new Blocks(engine, state, Math.min(stored, Math.clamp(stored - SHARED_BITS, LEAST_QUBITS, MAX_QUBITS)));
    }

    int size() {
        return 1 << qubits;
    }

    long count() {
        return 1L << (state.storedQubits() - qubits);
    }

    int laneQubits() {
        return engine.settings.kernels().f64().laneBits();
    }

    boolean isSingle() {
        return engine.settings.precision() == Precision.F32;
    }

    /** One of a thread's four places for a block or a table. */
    long scratch(int worker, int place) {
        return engine.scratch(worker, PLACES * 16L * size()) + 16L * size() * Objects.checkIndex(place, PLACES);
    }

    /** Where a block lies in a state of this shape, in its own precision. */
    long home(Amplitudes owner, long block) {
        if (owner.storedQubits() != state.storedQubits() || !owner.kernels().equals(engine.kernels)) {
            throw new IllegalStateException("the states have different layouts");
        }
        return owner.address() + (Objects.checkIndex(block, count()) << (qubits + engine.amplitudeBits()));
    }

    /** The address of a block as f64 cells. One in f32 is widened into {@code spare}. */
    long load(Amplitudes owner, long block, long spare) {
        return widened(home(owner, block), size(), spare);
    }

    /** The same for a run of whole cells within one block of the state. */
    long loadPart(long first, int count, long spare) {
        int within = Objects.checkFromIndexSize((int) first & (size() - 1), count, size());
        return widened(home(state, first >>> qubits) + ((long) within << engine.amplitudeBits()), count, spare);
    }

    private long widened(long address, int count, long spare) {
        if (!isSingle()) {
            return address;
        }
        engine.settings.kernels().reductions().widen(address, spare, count);
        return spare;
    }

    /** Shares out the blocks, each of which is read {@code passes} times, and adds up the tasks' two sums. */
    double[] sum(int passes, Task task) {
        int workBits = state.storedQubits() + Integer.SIZE - 1 - Integer.numberOfLeadingZeros(passes);
        int taskBits =
                Math.clamp(workBits - LEAST_TASK_BITS, 0, Math.min(MAX_TASK_BITS, state.storedQubits() - qubits));
        long span = count() >>> taskBits;
        double[][] sums = new double[1 << taskBits][];
        try {
            engine.workers.sweep(sums.length, (worker, i) -> {
                double[] own = new double[2];
                task.run(worker, i * span, (i + 1) * span, own);
                sums[(int) i] = own;
            });
        } finally {
            Reference.reachabilityFence(state);
        }
        for (int i = 1; i < sums.length; i++) {
            sums[0][0] += sums[i][0];
            sums[0][1] += sums[i][1];
        }
        return sums[0];
    }
}
