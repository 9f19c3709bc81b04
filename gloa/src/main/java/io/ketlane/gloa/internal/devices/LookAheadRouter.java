package io.ketlane.gloa.internal.devices;

import io.ketlane.engine.Operation.Unitary;
import java.util.List;
import org.agrona.collections.Int2ObjectHashMap;
import org.agrona.collections.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Routes a stretch of gates by swaps. Each swap is chosen by what it does to the next few CX of the two qubits it
 * moves.
 */
final class LookAheadRouter {
    /** How many of a qubit's coming CX gates count. Later ones would weigh little, after the decay. */
    private static final int WINDOW = 6;

    /** Each edge that two qubits are moved apart will take a swap, of three CX, to undo. */
    private static final double CX_PER_EDGE = 3;

    private final ShortestPaths distances;
    private final RoutedCircuit routed;

    /** The factor by which each CX counts less than the one before it. */
    private final double decay;

    /** For each qubit, its partners in the CX gates still to come, as a stack with the next on top. */
    private final Int2ObjectHashMap<IntArrayList> partners = new Int2ObjectHashMap<>();

    private LookAheadRouter(ShortestPaths distances, double decay) {
        this.distances = distances;
        this.decay = decay;
        routed = new RoutedCircuit(distances);
    }

    /** The routed gates, or null as soon as they have {@code limit} CX. */
    static @Nullable RoutedCircuit route(List<Unitary> gates, ShortestPaths distances, double decay, long limit) {
        LookAheadRouter router = new LookAheadRouter(distances, decay);
        for (Unitary gate : gates.reversed()) {
            List<Integer> pair = gate.qubits();
            for (int side = 0; side < 2 && pair.size() == 2; side++) {
                router.partnersOf(pair.get(side)).addInt(pair.get(1 - side));
            }
        }
        for (Unitary gate : gates) {
            if (!gate.controls().isEmpty()) {
                router.bringTogether(
                        gate.controls().getFirst().qubit(), gate.targets().getFirst());
            }
            router.routed.add(gate);
            if (router.routed.cxCount >= limit) {
                return null;
            }
        }
        router.routed.restore();
        return router.routed.cxCount < limit ? router.routed : null;
    }

    private IntArrayList partnersOf(int qubit) {
        return partners.computeIfAbsent(qubit, _ -> new IntArrayList());
    }

    /** Swaps two qubits towards each other, until they are neighbours or a bridge over the rest looks cheaper. */
    private void bringTogether(int control, int target) {
        partnersOf(control).removeAt(partnersOf(control).size() - 1);
        partnersOf(target).removeAt(partnersOf(target).size() - 1);
        while (true) {
            int[] ends = {routed.placeOf(control), routed.placeOf(target)};
            int distance = distances.between(ends[0], ends[1]);
            if (distance == 1) {
                return;
            }
            double least = RoutedCircuit.bridgeCost(distance) - RoutedCircuit.bridgeCost(distance - 1);
            int[] best = null;
            for (int side = 0; side < 2; side++) {
                for (int next : distances.steps(ends[side], ends[1 - side])) {
                    double cost = cost(ends[side], next);
                    if (cost < least) {
                        least = cost;
                        best = new int[] {ends[side], next};
                    }
                }
            }
            if (best == null) {
                return;
            }
            routed.swap(best[0], best[1]);
        }
    }

    /** The CX that a swap of two places takes now, and an estimate of those that it adds or saves later. */
    private double cost(int a, int b) {
        return (routed.endsWithCx(a, b) ? 1 : 3) + CX_PER_EDGE * (extraDistance(a, b) + extraDistance(b, a));
    }

    /**
     * How much further the qubit at one place will have to travel, in all, if it moves to another. That counts its
     * coming CX gates, and after the last of them its way back to its own place.
     */
    private double extraDistance(int from, int to) {
        int qubit = routed.occupantOf(from);
        IntArrayList coming = partnersOf(qubit);
        double extraDistance = 0;
        double weight = decay;
        for (int i = 1; i <= Math.min(WINDOW, coming.size()); i++, weight *= decay) {
            int place = routed.placeOf(coming.getInt(coming.size() - i));
            extraDistance += place == to ? 0 : weight * (distances.between(to, place) - distances.between(from, place));
        }
        // One swap can bring two qubits nearer to their own places, so each is charged half.
        return coming.size() >= WINDOW
                ? extraDistance
                : extraDistance + weight / decay / 2 * (distances.between(to, qubit) - distances.between(from, qubit));
    }
}
