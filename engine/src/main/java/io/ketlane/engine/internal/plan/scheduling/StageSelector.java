package io.ketlane.engine.internal.plan.scheduling;

import io.ketlane.engine.internal.plan.lowering.Bits;
import io.ketlane.engine.internal.plan.lowering.Primitive;
import java.util.ArrayList;
import java.util.List;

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
    private static final double SWEEP_COST = 4;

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

    /** A stage's qubits, and its primitives in their order. */
    record Selection(long qubits, List<Primitive> primitives) {}

    StageSelector(List<Primitive> primitives, Geometry geometry) {
        this.primitives = primitives;
        this.geometry = geometry;
        end = primitives.size();
        targets = new long[end];
        reads = new long[end];
        costs = new double[end];
        next = new int[end + 1];
        for (int i = 0; i < end; i++) {
            Primitive primitive = primitives.get(i);
            targets[i] = primitive.targets() | (geometry.isWide(primitive) ? WIDE : 0);
            reads[i] = primitive.reads();
            costs[i] = primitive.cost();
            next[i] = i + 1;
        }
        // Searching must cost less than the sweeps that it saves, and a long circuit must still plan in a moment.
        budget = Math.min(40_000_000, (long) end << Math.max(0, geometry.qubits() - 12));
    }

    boolean isDone() {
        return next[end] == end;
    }

    boolean nextIsWide() {
        return !isDone() && targets[next[end]] < 0;
    }

    Primitive peek() {
        return primitives.get(next[end]);
    }

    Primitive takeWide() {
        Primitive wide = peek();
        next[end] = next[next[end]];
        return wide;
    }

    /** {@code live} holds the qubits that may be 1 so far. */
    Selection take(long live) {
        long qubits = geometry.blockQubits() == geometry.qubits() ? Bits.below(geometry.qubits()) : choose(live);
        List<Primitive> taken = new ArrayList<>();
        sweep(qubits, taken, true);
        long used = Bits.below(geometry.lowQubits());
        for (Primitive primitive : taken) {
            used |= primitive.targets();
        }
        return new Selection(fill(used, -1L), taken);
    }

    /** Each qubit that wakes doubles the cost of all later work, so a stage wakes as few as are worth a sweep. */
    private long choose(long live) {
        long awake = live | Bits.below(geometry.lowQubits());
        int asleep = geometry.qubits() - Long.bitCount(awake);
        for (int most = Math.max(0, geometry.blockQubits() - Long.bitCount(awake));
                most < asleep && budget > 0;
                most++) {
            long qubits = improve(firstCome(awake, most), awake, most);
            if (sweep(qubits, List.of(), false) >= SWEEP_COST) {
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
        List<Primitive> unused = List.of();
        long best = start;
        double bestGain = sweep(best, unused, false);
        for (long current = -1; current != best && budget > 0; ) {
            current = best;
            for (int leaving : Bits.list(current & ~Bits.below(geometry.lowQubits()))) {
                for (int entering : Bits.list(~current & Bits.below(geometry.qubits()))) {
                    long candidate = current ^ Bits.of(leaving, entering);
                    double gain = budget > 0 && Long.bitCount(candidate & ~awake) <= most
                            ? sweep(candidate, unused, false)
                            : 0;
                    if (gain > bestGain + 1e-9) {
                        best = candidate;
                        bestGain = gain;
                    }
                }
            }
        }
        return best;
    }

    /** The cost of what can run on these qubits. With {@code remove}, that moves into {@code taken}. */
    private double sweep(long qubits, List<Primitive> taken, boolean remove) {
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
                if (remove) {
                    taken.add(primitives.get(i));
                    next[previous] = next[i];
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
