package io.ketlane.engine.internal.plan.scheduling;

import io.ketlane.engine.internal.algebra.Bits;
import io.ketlane.engine.internal.plan.scheduling.Dependencies.Node;
import io.ketlane.engine.internal.plan.scheduling.StageBuilder.Swap;
import java.util.ArrayList;
import java.util.List;

/** Chooses the qubits that wait in the lanes: those whose next use is furthest off. */
final class LanePlanner {
    private static final long NEVER = Integer.MAX_VALUE;

    private final Dependencies graph;
    private final Frame frame;

    LanePlanner(Dependencies graph, Frame frame) {
        this.graph = graph;
        this.frame = frame;
    }

    /**
     * Up to two swaps, which is what a pass can make. They free the {@code wanted} qubits first, and then any other
     * that is needed sooner than the one that would replace it. The {@code kept} qubits stay out of the lanes.
     */
    List<Swap> swaps(long wanted, long kept) {
        List<Swap> swaps = new ArrayList<>(2);
        long inLanes = frame.laneMask();
        long candidates = frame.cellQubits() & ~kept;
        while (swaps.size() < 2 && inLanes != 0 && candidates != 0) {
            int leaving = soonest((inLanes & wanted) != 0 ? inLanes & wanted : inLanes);
            int lane = frame.laneOf(leaving);
            int entering = leastNeeded(candidates, lane);
            if (!Bits.has(wanted, leaving) && nextUse(leaving) >= nextUse(entering)) {
                break;
            }
            swaps.add(new Swap(lane, entering));
            inLanes &= ~(1L << leaving);
            candidates &= ~(1L << entering);
        }
        return swaps;
    }

    private int soonest(long qubits) {
        int best = Long.numberOfTrailingZeros(qubits);
        for (int qubit : Bits.list(qubits)) {
            best = nextUse(qubit) < nextUse(best) ? qubit : best;
        }
        return best;
    }

    private int leastNeeded(long candidates, int lane) {
        int best = -1;
        long bestDistance = -1;
        for (int qubit : Bits.list(candidates)) {
            long distance = nextUse(qubit);
            distance += distance == NEVER ? preference(qubit, lane) : 0;
            if (distance >= bestDistance) {
                best = qubit;
                bestDistance = distance;
            }
        }
        return best;
    }

    /** Among qubits that are done: the lane's own, which saves a swap at the end, then one that belongs in no lane. */
    private long preference(int qubit, int lane) {
        if (qubit == lane) {
            return 2;
        }
        return qubit >= frame.laneCount() ? 1 : 0;
    }

    private long nextUse(int qubit) {
        Node next = graph.remainingUses(qubit).peek();
        return next == null ? NEVER : next.order;
    }
}
