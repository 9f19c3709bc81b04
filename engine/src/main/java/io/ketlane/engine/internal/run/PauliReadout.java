package io.ketlane.engine.internal.run;

import io.ketlane.engine.internal.algebra.Bits;
import io.ketlane.engine.internal.kernel.Kernel;
import io.ketlane.engine.internal.kernel.KernelSet;
import io.ketlane.engine.internal.kernel.Walk;
import io.ketlane.engine.internal.plan.lowering.Span;
import java.lang.ref.Reference;

/** Applies a sum of Paulis to a state, or takes its expectation, in one pass over each block for each group. */
public final class PauliReadout {
    private static final int TABLE = 0;
    private static final int OWN = 1;
    private static final int PARTNER = 2;
    private static final int IMAGE = 3;

    private final FlipGroups sum;
    private final Amplitudes state;
    private final Blocks blocks;
    private final KernelSet kernels;

    public PauliReadout(Engine engine, FlipGroups sum, Amplitudes state) {
        if (sum.flipped >>> state.storedQubits() != 0) {
            throw new IllegalStateException("an operator reaches outside its state");
        }
        this.sum = sum;
        this.state = state;
        blocks = Blocks.of(engine, state);
        kernels = engine.settings.kernels();
    }

    /** {@code <ψ|H|ψ>}. */
    public double expectation() {
        GroupWalks walks = prepare(Kernel.BIN);
        // Each thread has the weights with the signs that its block gives them.
        double[][] weights = new double[blocks.engine().workers.threads()][];
        return blocks.sum(sum.flips.length, (worker, first, end, sums) -> {
            if (weights[worker] == null) {
                weights[worker] = blocks.count() > 1 ? sum.weights.clone() : sum.weights;
            }
            for (long block = first; block < end; block++) {
                sums[0] += expectationIn(worker, block, walks, weights[worker]);
            }
        })[0];
    }

    /** Sets {@code out} to {@code H|ψ>}, and gives {@code <ψ|H|ψ>}. */
    public double apply(Amplitudes out) {
        GroupWalks walks = prepare(Kernel.ADD_WEIGHTED);
        try {
            double expectation = blocks.sum(sum.flips.length, (worker, first, end, sums) -> {
                for (long block = first; block < end; block++) {
                    long own = blocks.load(state, block, blocks.scratch(worker, OWN));
                    long image = blocks.isSingle() ? blocks.scratch(worker, IMAGE) : blocks.home(out, block);
                    writeImage(worker, block, own, image, walks);
                    kernels.reductions().innerProduct(own, image, blocks.size(), sums);
                    if (blocks.isSingle()) {
                        kernels.reductions().narrow(image, blocks.home(out, block), blocks.size());
                    }
                }
            })[0];
            out.buffer().markWritten();
            return expectation;
        } finally {
            Reference.reachabilityFence(out);
        }
    }

    /**
     * The squared length of {@code (H - mean)|ψ>}, with no second state. Unlike {@code <H²> - mean²}, it keeps its
     * digits near an eigenstate.
     */
    public double spread(double mean) {
        GroupWalks walks = prepare(Kernel.ADD_WEIGHTED);
        Walk all = GroupWalks.over(blocks.size() - (1L << blocks.laneQubits()), Span.EMPTY, blocks.laneQubits());
        return blocks.sum(sum.flips.length, (worker, first, end, sums) -> {
            for (long block = first; block < end; block++) {
                long own = blocks.load(state, block, blocks.scratch(worker, OWN));
                long image = blocks.scratch(worker, IMAGE);
                writeImage(worker, block, own, image, walks);
                WalshTable shift = WalshTable.of(kernels, blocks.scratch(worker, TABLE), blocks.laneQubits(), 1);
                shift.clear();
                shift.add(0, -mean);
                kernels.walsh().addWeighted(image, own, all, 0, false, shift.address());
                kernels.reductions().innerProduct(image, image, blocks.size(), sums);
            }
        })[0];
    }

    private GroupWalks prepare(Kernel kernel) {
        blocks.engine()
                .kernelCompiler
                .prepare(kernel, (long) sum.flips.length << (state.storedQubits() - blocks.laneQubits()));
        return sum.walks(blocks.qubits(), blocks.laneQubits(), kernel == Kernel.BIN);
    }

    /** H is Hermitian, so i and {@code i ^ flips} give the same, and only one of them is visited. */
    private double expectationIn(int worker, long block, GroupWalks walks, double[] weights) {
        long address = blocks.scratch(worker, TABLE);
        long own = blocks.load(state, block, blocks.scratch(worker, OWN));
        long partner = own;
        long loaded = 0;
        double total = 0;
        for (int group = 0; group < sum.flips.length; group++) {
            blocks.engine().signal.check();
            long away = sum.flips[group] >>> blocks.qubits();
            if (!takesPair(block, away)) {
                continue;
            } else if (away != loaded) {
                partner = blocks.load(state, block ^ away, blocks.scratch(worker, PARTNER));
                loaded = away;
            }
            WalshTable table = tableOf(group, address, walks);
            table.clear();
            kernels.walsh().bin(own, partner, walks.walks[group], flipsWithin(group), sum.isImaginary(group), address);
            table.transform();
            for (int i = sum.starts[group]; i < sum.starts[group + 1] && blocks.count() > 1; i++) {
                weights[i] = weightIn(block, i);
            }
            double part = table.sum(walks.masks, weights, sum.starts[group], sum.starts[group + 1]);
            total += sum.flips[group] >>> blocks.laneQubits() == 0 ? part : 2 * part;
        }
        return total;
    }

    /** Exactly one block of each pair does. Which one varies with the distance, so that all have equal work. */
    private static boolean takesPair(long block, long away) {
        return away == 0 || ((block & Long.highestOneBit(away)) == 0) == Bits.odd(away);
    }

    private void writeImage(int worker, long block, long own, long image, GroupWalks walks) {
        long address = blocks.scratch(worker, TABLE);
        long partner = own;
        long loaded = 0;
        kernels.walsh().clear(image, 2 * blocks.size());
        for (int group = 0; group < sum.flips.length; group++) {
            blocks.engine().signal.check();
            long away = sum.flips[group] >>> blocks.qubits();
            if (away != loaded) {
                partner = blocks.load(state, block ^ away, blocks.scratch(worker, PARTNER));
                loaded = away;
            }
            WalshTable table = tableOf(group, address, walks);
            table.clear();
            for (int i = sum.starts[group]; i < sum.starts[group + 1]; i++) {
                table.add(walks.masks[i], weightIn(block, i));
            }
            table.transform();
            kernels.walsh()
                    .addWeighted(
                            image, partner, walks.walks[group], flipsWithin(group), sum.isImaginary(group), address);
        }
    }

    private WalshTable tableOf(int group, long address, GroupWalks walks) {
        return WalshTable.of(kernels, address, walks.tableBits[group], sum.starts[group + 1] - sum.starts[group]);
    }

    private int flipsWithin(int group) {
        return (int) sum.flips[group] & (blocks.size() - 1);
    }

    private double weightIn(long block, int term) {
        return (1 - 2 * (Long.bitCount(block << blocks.qubits() & sum.signs[term]) & 1)) * sum.weights[term];
    }
}
