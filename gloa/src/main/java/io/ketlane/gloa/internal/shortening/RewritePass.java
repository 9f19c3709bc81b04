package io.ketlane.gloa.internal.shortening;

import io.ketlane.gloa.internal.shortening.blocks.BlockRewriter;
import io.ketlane.gloa.internal.shortening.networks.NetworkAnnealing;
import io.ketlane.gloa.internal.shortening.networks.SpiderNests;
import io.ketlane.gloa.internal.shortening.steps.StepCircuit;
import java.util.Optional;
import java.util.random.RandomGenerator;

/**
 * A way to cut a circuit into regions and rewrite them. A pass has levels of effort, each about twice as dear as the
 * last.
 */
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

    /** Annealing makes this many moves for each CX at level 0. */
    private static final int MOVES_PER_CX = 32;

    /** It makes at most this many for each pair of CX, since a small region runs out of forms to try. */
    private static final int MOVES_PER_CX_PAIR = 400;

    /**
     * Annealing runs at least this many tasks a round, by repeating regions if they are few, so that threads have work.
     */
    private static final int COPIES = 4;

    /** The level at which the effort stops doubling. */
    final int topLevel;

    /** The rounds without a gain, at the top level, after which the pass is no longer chosen. */
    final int patience;

    /**
     * Roughly the time for each CX at level 0. The scheduler goes by this and not by a clock, so that a seed gives one
     * result.
     */
    final double microsPerCx;

    RewritePass(int topLevel, int patience, double microsPerCx) {
        this.topLevel = topLevel;
        this.patience = patience;
        this.microsPerCx = microsPerCx;
    }

    /**
     * The size of the next region. It is random, so that each round cuts the circuit in other places.
     *
     * @param first whether the region is the round's first. A small one there shifts all the cuts after it
     * @param round how many rounds this pass has had
     */
    Partition.Capacity capacity(boolean first, int round, RandomGenerator random) {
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
            case DENSE -> new Partition.Capacity(3 + round % (BlockRewriter.MAX_QUBITS - 2), ANY, ANY, false);
        };
    }

    /** Whether the pass could shorten a region at all. */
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

    /** How many times each of this many regions is rewritten in a round, with the best result kept. */
    int copies(int regions) {
        return this == NETWORKS ? Math.ceilDiv(COPIES, regions) : 1;
    }

    /**
     * Whether a region's result is remembered for later rounds. Annealing is worth repeating, with other random moves.
     */
    boolean isCached() {
        return this != NETWORKS;
    }

    Optional<StepCircuit> rewrite(StepCircuit region, int level, boolean gloa, BlockRewriter.Context context) {
        int tries = Math.ceilDiv(region.cxCount() << level, 2);
        return switch (this) {
            case PAIRS -> new BlockRewriter(region, context).decomposed();
            case NETWORKS -> Optional.of(annealed(region, level, context));
            case ANGLES -> new BlockRewriter(region, context).withFewerRotations();
            case TRIPLES, QUADS ->
                gloa
                        ? new BlockRewriter(region, context).evolved(1 + level, 4 << level)
                        : new BlockRewriter(region, context).refitted(tries);
            // The patiences allow about six generations on 3 qubits, and four on more.
            case DENSE -> new BlockRewriter(region, context).synthesized(region.qubits() == 3 ? 0.02 : 0.002);
        };
    }

    /**
     * Anneals a region. Above level 3, half the runs first insert up to three spider nests. Those add CX gates, which
     * only a long annealing can take out again.
     */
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
        long moves = count * Math.min(MOVES_PER_CX << level, MOVES_PER_CX_PAIR * count);
        return NetworkAnnealing.of(start, context.graph(), moves, context.random(), context.deadline()::hasPassed);
    }
}
