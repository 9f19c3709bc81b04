package io.ketlane.gloa.internal.shortening;

import io.ketlane.gloa.internal.shortening.blocks.BlockRewriter;
import io.ketlane.gloa.internal.shortening.networks.NetworkAnnealing;
import io.ketlane.gloa.internal.shortening.networks.SpiderNests;
import io.ketlane.gloa.internal.shortening.steps.StepCircuit;
import java.util.Optional;
import java.util.random.RandomGenerator;

/** A way to cut a circuit and rewrite the parts. Each level of effort costs about twice the last. */
enum RewritePass {
    /** Cartan's decomposition of each run on two qubits. */
    PAIRS(0, 1, 6),

    /** Annealing of Pauli networks. */
    NETWORKS(10, 48, 20),

    /** Rounding of spare angles, which saves no CX itself but lets the annealing move more. */
    ANGLES(0, 6, 1_000),

    /** Fits of shorter layouts to three qubits. */
    TRIPLES(5, 5, 300),

    /** The same on four. */
    QUADS(3, 3, 4_000),

    /** Synthesis of blocks that have more CX gates than any unitary needs. */
    DENSE(0, 8, 50);

    private static final int ANY = Integer.MAX_VALUE;

    /** Annealing makes this many moves for each CX at its lowest level, and at most this many for each pair of CX. */
    private static final int MOVES = 32;

    private static final int MOVES_BY_PAIR = 400;

    /** A circuit with few regions anneals each this many times, for the threads to share. */
    private static final int COPIES = 4;

    final int topLevel;

    /** The fruitless sweeps at the top level after which it rests. */
    final int patience;

    /** Roughly the microseconds for each CX at level 0. Passes share the time by this, so that no clock sways them. */
    final double price;

    RewritePass(int topLevel, int patience, double price) {
        this.topLevel = topLevel;
        this.patience = patience;
        this.price = price;
    }

    /** Random limits, so that each sweep cuts elsewhere. */
    Partition.Capacity limits(boolean first, int sweep, RandomGenerator random) {
        return switch (this) {
            case PAIRS -> new Partition.Capacity(2, ANY, ANY, false);
            case NETWORKS ->
                new Partition.Capacity(
                        random.nextBoolean() ? NetworkAnnealing.MAX_QUBITS : random.nextInt(6, 20),
                        256,
                        first && random.nextBoolean() ? random.nextInt(8, 40) : NetworkAnnealing.MAX_ROTATIONS,
                        true);
            case ANGLES -> new Partition.Capacity(random.nextInt(3, 5), random.nextInt(4, 16), 64, false);
            case TRIPLES -> new Partition.Capacity(3, random.nextInt(3) == 0 ? random.nextInt(1, 12) : 16, ANY, false);
            case QUADS -> new Partition.Capacity(4, random.nextInt(2, 20), ANY, false);
            case DENSE -> new Partition.Capacity(3 + sweep % (BlockRewriter.MAX_QUBITS - 2), ANY, ANY, false);
        };
    }

    /** Whether a region could gain. */
    boolean suits(StepCircuit region) {
        int count = region.cxCount();
        return switch (this) {
            case PAIRS, NETWORKS -> count > 1;
            case ANGLES -> count > 1 && !region.isCliffordT();
            case TRIPLES -> count > 2 && region.entangledQubits() == 3;
            case QUADS -> count > 4 && region.entangledQubits() == 4;
            case DENSE -> region.qubits() > 2 && BlockRewriter.isOverfull(region);
        };
    }

    int copies(int regions) {
        return this == NETWORKS ? Math.ceilDiv(COPIES, regions) : 1;
    }

    /** Whether a region's outcome at some level is good for later sweeps too. */
    boolean isCached() {
        return this != NETWORKS;
    }

    Optional<StepCircuit> rewrite(StepCircuit region, int level, boolean gloa, BlockRewriter.Context context) {
        int tries = Math.ceilDiv(region.cxCount() << level, 2);
        return switch (this) {
            case PAIRS -> new BlockRewriter(region, context).decomposed();
            case NETWORKS -> Optional.of(annealed(region, level, context));
            case ANGLES -> new BlockRewriter(region, context).straightened();
            case TRIPLES, QUADS ->
                gloa
                        ? new BlockRewriter(region, context).evolved(1 + level, 4 << level)
                        : new BlockRewriter(region, context).refitted(tries);
            case DENSE -> new BlockRewriter(region, context).synthesized(region.qubits() == 3 ? 0.02 : 0.002);
        };
    }

    /** At higher levels, half the runs first trade T gates, which only the annealing can show to be worth it. */
    private static StepCircuit annealed(StepCircuit region, int level, BlockRewriter.Context context) {

        StepCircuit start = region;
        if (level > 3 && context.graph().isComplete() && context.random().nextBoolean()) {
            for (int trades = context.random().nextInt(1, 4);
                    trades > 0 && !context.deadline().hasPassed();
                    trades--) {
                start = SpiderNests.trade(start, context.random()).orElse(start);
            }
        }
        long count = region.cxCount();
        long moves = count * Math.min(MOVES << level, MOVES_BY_PAIR * count);
        return NetworkAnnealing.of(start, context.graph(), moves, context.random(), context.deadline()::hasPassed);
    }
}
