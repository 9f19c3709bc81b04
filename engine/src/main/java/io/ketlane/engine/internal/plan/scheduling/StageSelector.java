package io.ketlane.engine.internal.plan.scheduling;

import io.ketlane.engine.internal.algebra.Bits;
import io.ketlane.engine.internal.machine.Interrupts;
import io.ketlane.engine.internal.plan.lowering.Primitive;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Chooses each stage's qubits, so that as much work as possible runs on a block before the next block is loaded. Every
 * search looks at a bounded window of what remains, which keeps planning linear in the length of the circuit.
 */
final class StageSelector {
    private static final long WIDE = Long.MIN_VALUE;
    private static final int MAX_SKIPPED = 1_500;
    /** Bounds a stage's tables, in units of the cost model. */
    private static final double MAX_COST = 1_500;

    private static final int MAX_TAKEN = 20_000;
    /** Gathering and scattering a state, in units of the cost model. */
    private static final double SWEEP_COST = 6;

    /**
     * No greedy rule suits every circuit, so a large state tries several.
     *
     * @param leastCost what a cheaper primitive counts as, since leaving a flip behind can cost a whole stage
     * @param worthWaking the work for which a stage wakes no further qubit
     * @param searches whether to improve on taking qubits in the order that they are asked for
     */
    private record Rule(double leastCost, double worthWaking, boolean searches) {}

    private static final List<Rule> RULES = List.of(
            new Rule(0, 4, true),
            new Rule(0.5, 8, true),
            new Rule(0, 8, false),
            new Rule(0.5, 24, true),
            new Rule(4, 16, true),
            new Rule(0, 1, true));

    private final Rule rule;

    private final List<Primitive> primitives;
    private final Geometry geometry;
    private final long[] targets;
    private final long[] reads;
    private final double[] costs;
    /** A linked list of what remains; its head is the last entry. */
    private final int[] next;

    private final int end;
    /** How many primitives the searches may still look at. */
    private long budget;

    /** The sum of the stages' costs, each in proportion to the blocks that it visits. */
    private double total;

    /** How many primitives remain. */
    private int left;

    /** A stage's qubits, its primitives in their order, and the wide primitive that follows it, if one does. */
    record Selection(
            long qubits,
            List<Primitive> primitives,
            @Nullable Primitive wide) {}

    /** {@code live} holds the qubits that may be 1 at the start. */
    static List<Selection> select(List<Primitive> primitives, Geometry geometry, long live) {
        List<Selection> best = List.of();
        double least = Double.POSITIVE_INFINITY;
        // Another try is worth its steps while they take a small part of one sweep.
        long allowance =
                geometry.blockQubits() == geometry.qubits() ? 0 : Math.min(1L << 24, (1L << geometry.qubits()) / 32);
        for (Rule rule : RULES) {
            StageSelector selector = new StageSelector(primitives, geometry, rule);
            long budget = selector.budget;
            List<Selection> selections = selector.takeAll(live);
            if (selector.total < least) {
                least = selector.total;
                best = selections;
            }
            long spent = budget - selector.budget;
            allowance -= spent;
            if (allowance < spent) {
                break;
            }
        }
        return best;
    }

    private StageSelector(List<Primitive> primitives, Geometry geometry, Rule rule) {
        this.primitives = primitives;
        this.geometry = geometry;
        this.rule = rule;
        end = primitives.size();
        left = end;
        targets = new long[end];
        reads = new long[end];
        costs = new double[end];
        next = new int[end + 1];
        for (int i = 0; i < end; i++) {
            Primitive primitive = primitives.get(i);
            targets[i] = primitive.targets() | (geometry.isWide(primitive) ? WIDE : 0);
            reads[i] = primitive.reads();
            costs[i] = targets[i] == 0 ? 0 : Math.max(rule.leastCost, primitive.cost());
            next[i] = i + 1;
        }
        // Searching must cost less than the sweeps that it saves, and a long circuit must still plan in a moment.
        budget = Math.min(40_000_000, (long) end << Math.max(0, geometry.qubits() - 12));
    }

    /** The last selection has no wide primitive, so that there is a stage for the phases still waiting. */
    private List<Selection> takeAll(long initiallyLive) {
        List<Selection> selections = new ArrayList<>();
        long live = initiallyLive;
        do {
            long qubits = geometry.blockQubits() == geometry.qubits() ? Bits.below(geometry.qubits()) : choose(live);
            List<Primitive> taken = new ArrayList<>();
            sweep(qubits & ~sleepers(qubits, live), taken, true);
            if (taken.isEmpty()) {
                // The sleepers' own gates may fill the whole window.
                sweep(qubits, taken, true);
            }
            long used = 0;
            double cost = 0;
            for (Primitive primitive : taken) {
                used |= primitive.targets();
                cost += Math.scalb(primitive.cost(), Long.bitCount(live | used) - geometry.qubits());
            }
            long block = fill(used | Bits.below(geometry.lowQubits()), live);
            total += cost + Math.scalb(SWEEP_COST, Long.bitCount(live | block) - geometry.qubits());
            Primitive wide = takeWide();
            live |= used | (wide == null ? 0 : wide.targets());
            selections.add(new Selection(block, taken, wide));
        } while (next[end] != end || selections.getLast().wide != null);
        return selections;
    }

    /**
     * The lowest qubits are in every block, so one that would wake only for gates of its own can sleep on, as long as
     * there is other work.
     */
    private long sleepers(long qubits, long live) {
        long sleepers = Bits.below(geometry.lowQubits()) & ~live;
        if (sleepers == 0) {
            return 0;
        }
        List<Primitive> possible = new ArrayList<>();
        sweep(qubits, possible, false);
        boolean busy = false;
        for (Primitive primitive : possible) {
            sleepers &= Long.bitCount(primitive.qubitMask()) > 1 ? ~primitive.qubitMask() : -1L;
            busy |= (primitive.targets() & ~Bits.below(geometry.lowQubits())) != 0;
        }
        return busy && possible.size() < left ? sleepers : 0;
    }

    private @Nullable Primitive takeWide() {
        int head = next[end];
        if (head == end || targets[head] >= 0) {
            return null;
        }
        next[end] = next[head];
        left--;
        return primitives.get(head);
    }

    /** Each qubit that wakes doubles the cost of all later work, so a stage wakes as few as are worth a sweep. */
    private long choose(long live) {
        long awake = live | Bits.below(geometry.lowQubits());
        int asleep = geometry.qubits() - Long.bitCount(awake);
        for (int most = Math.max(0, geometry.blockQubits() - Long.bitCount(awake));
                most < asleep && budget > 0;
                most++) {
            long qubits = improve(firstCome(awake, most), awake, most);
            if (sweep(qubits, null, false) >= rule.worthWaking) {
                return qubits;
            }
        }
        return improve(firstCome(awake, asleep), awake, asleep);
    }

    /** Gives places to qubits in the order that they are asked for, waking at most {@code most}. */
    private long firstCome(long awake, int most) {
        long qubits = Bits.below(geometry.lowQubits());
        long blocked = 0;
        long pinned = 0;
        int seen = 0;
        for (int i = next[end];
                i != end && seen < MAX_TAKEN && Long.bitCount(qubits) < geometry.blockQubits();
                i = next[i]) {
            boolean free = ((targets[i] | reads[i]) & blocked) == 0 && (targets[i] & pinned) == 0;
            if (free
                    && targets[i] >= 0
                    && Long.bitCount(qubits | targets[i]) <= geometry.blockQubits()
                    && Long.bitCount((qubits | targets[i]) & ~awake) <= most) {
                qubits |= targets[i];
                seen++;
            } else {
                blocked |= targets[i];
                pinned |= reads[i];
                seen += MAX_TAKEN / MAX_SKIPPED;
            }
        }
        return fill(qubits, awake);
    }

    /** Spare places go to the lowest qubits, which makes the runs in memory longest. */
    private long fill(long qubits, long preferred) {
        while (Long.bitCount(qubits) < geometry.blockQubits()) {
            qubits |= Long.lowestOneBit((preferred & ~qubits) != 0 ? preferred & ~qubits : ~qubits);
        }
        return qubits;
    }

    /** Exchanges one qubit for another for as long as that gains work. */
    private long improve(long start, long awake, int most) {

        long best = start;
        double bestGain = sweep(best, null, false);
        for (long current = -1; rule.searches && current != best && budget > 0; ) {
            current = best;
            for (int leaving : Bits.list(current & ~Bits.below(geometry.lowQubits()))) {
                for (int entering : Bits.list(~current & Bits.below(geometry.qubits()))) {
                    long candidate = current ^ Bits.of(leaving, entering);
                    double gain =
                            budget > 0 && Long.bitCount(candidate & ~awake) <= most ? sweep(candidate, null, false) : 0;
                    if (gain > bestGain + 1e-9) {
                        best = candidate;
                        bestGain = gain;
                    }
                }
            }
        }
        return best;
    }

    /** The cost of what can run on these qubits. That is listed in {@code taken}, and with {@code remove} is done. */
    private double sweep(long qubits, @Nullable List<Primitive> taken, boolean remove) {
        Interrupts.check();
        long blocked = 0;
        long pinned = 0;
        double gain = 0;
        int skipped = 0;
        int accepted = 0;
        int previous = end;
        for (int i = next[end];
                i != end && skipped < MAX_SKIPPED && accepted < MAX_TAKEN && gain < MAX_COST;
                i = next[i]) {
            if (((targets[i] | reads[i]) & blocked) == 0 && (targets[i] & (pinned | ~qubits)) == 0) {
                gain += costs[i];
                accepted++;
                if (taken != null) {
                    taken.add(primitives.get(i));
                }
                if (remove) {
                    next[previous] = next[i];
                    left--;
                }
            } else {
                blocked |= targets[i];
                pinned |= reads[i];
                skipped++;
                previous = i;
                if ((qubits & ~(blocked | pinned)) == 0) {
                    break;
                }
            }
        }
        budget -= accepted + skipped;
        return gain;
    }
}
