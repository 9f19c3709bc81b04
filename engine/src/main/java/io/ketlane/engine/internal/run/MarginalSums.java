package io.ketlane.engine.internal.run;

import io.ketlane.engine.internal.algebra.Bits;
import io.ketlane.engine.internal.kernel.KernelSet;
import io.ketlane.engine.internal.kernel.Walk;
import io.ketlane.engine.internal.plan.lowering.Span;
import java.lang.ref.Reference;
import java.util.Arrays;

/** The squared length of the part of a state where some qubits have each value. Each is exact even when it is tiny. */
final class MarginalSums {
    /** Tasks that share values each need an array for them, so there are only enough to keep threads busy. */
    private static final int TASK_BITS = 6;

    /** A task of fewer amplitudes is done before another thread would wake. */
    private static final int LEAST_TASK_QUBITS = 15;

    private final Blocks blocks;
    private final int[] qubits;
    private final Walk walk;

    /** What each of a table's lanes adds to a value, and what each bit of its entries does. */
    private final int[] laneValues;

    private final int[] entryValues;

    /** The chosen bits of a block's number, and the others that tell tasks apart. */
    private final long chosen;

    private final long split;

    private MarginalSums(Blocks blocks, int[] qubits) {
        this.blocks = blocks;
        this.qubits = qubits;
        long cells = blocks.size() - (1L << blocks.laneQubits());
        Span span = new Span();
        span.addEach(Bits.of(qubits) & cells);
        walk = GroupWalks.over(cells, span, blocks.laneQubits());
        laneValues = new int[1 << blocks.laneQubits()];
        Arrays.setAll(laneValues, lane -> Bits.gather(lane, qubits));
        entryValues = new int[span.rank()];
        Arrays.setAll(entryValues, row -> Bits.gather(1L << span.pivot(row), qubits));
        chosen = Bits.of(qubits) >>> blocks.qubits();
        int taskBits = Math.min(TASK_BITS, blocks.state().storedQubits() - LEAST_TASK_QUBITS);
        long others = blocks.count() - 1 & ~chosen;
        while (others != 0 && Long.bitCount(others | chosen) > taskBits) {
            others &= others - 1;
        }
        split = others;
    }

    /** The first qubit is the least significant bit of a value. */
    static double[] of(Blocks blocks, int... qubits) {
        try {
            return new MarginalSums(blocks, qubits).sum();
        } finally {
            Reference.reachabilityFence(blocks);
        }
    }

    private double[] sum() {
        double[][] parts = new double[1 << Long.bitCount(split)][1 << qubits.length];
        blocks.engine().workers.sweep(1L << Long.bitCount(chosen | split), (worker, task) -> {
            long first = Long.expand(task, chosen | split);
            addBlocks(worker, first, parts[(int) Long.compress(first, split)]);
        });
        for (int part = 1; part < parts.length; part++) {
            for (int value = 0; value < parts[0].length; value++) {
                parts[0][value] += parts[part][value];
            }
        }
        return parts[0];
    }

    private void addBlocks(int worker, long first, double[] out) {
        KernelSet kernels = blocks.engine().settings.kernels();
        long table = blocks.scratch(worker, 0);
        long others = blocks.count() - 1 & ~(chosen | split);
        double[] numbers = new double[laneValues.length << entryValues.length];
        kernels.walsh().clear(table, numbers.length);
        for (long i = 0; i < 1L << Long.bitCount(others); i++) {
            long cells = blocks.load(blocks.state(), first | Long.expand(i, others), blocks.scratch(worker, 1));
            kernels.walsh().bin(cells, cells, walk, 0, false, table);
        }
        kernels.f64().get(table, numbers);
        int outside = Bits.gather(first << blocks.qubits(), qubits);
        for (int entry = 0; entry < 1 << entryValues.length; entry++) {
            int value = outside;
            for (int rest = entry; rest != 0; rest &= rest - 1) {
                value |= entryValues[Integer.numberOfTrailingZeros(rest)];
            }
            for (int lane = 0; lane < laneValues.length; lane++) {
                out[value | laneValues[lane]] += numbers[entry * laneValues.length + lane];
            }
        }
    }
}
