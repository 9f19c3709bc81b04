package io.ketlane.gloa.internal.devices;

import io.ketlane.engine.Operation.Unitary;
import java.util.List;
import org.agrona.collections.Int2ObjectHashMap;
import org.agrona.collections.IntArrayList;
import org.jspecify.annotations.Nullable;

/** Routes a stretch of gates by swaps, each chosen for what it does to the next few CX of the two states that it moves. */
final class LookAheadRouter {
    private static final int WINDOW = 6;

    /** What a step of distance costs in CX, when it comes to be crossed. */
    private static final double STEP = 3;

    private final ShortestPaths distances;
    private final RoutedCircuit seating;

    /** How much less each later CX counts. */
    private final double decay;

    /** For each qubit, its partners in the CX still to come, the last first. */
    private final Int2ObjectHashMap<IntArrayList> partners = new Int2ObjectHashMap<>();

    private LookAheadRouter(ShortestPaths distances, double decay) {
        this.distances = distances;
        this.decay = decay;
        seating = new RoutedCircuit(distances);
    }

    /** Null as soon as it has taken {@code limit} CX. */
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
            router.seating.add(gate);
            if (router.seating.cxCount >= limit) {
                return null;
            }
        }
        router.seating.restore();
        return router.seating.cxCount < limit ? router.seating : null;
    }

    private IntArrayList partnersOf(int qubit) {
        return partners.computeIfAbsent(qubit, _ -> new IntArrayList());
    }

    /** Stops early where a bridge over the rest looks cheaper. */
    private void bringTogether(int control, int target) {
        partnersOf(control).removeAt(partnersOf(control).size() - 1);
        partnersOf(target).removeAt(partnersOf(target).size() - 1);
        while (true) {
            int[] ends = {seating.placeOf(control), seating.placeOf(target)};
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
            seating.swap(best[0], best[1]);
        }
    }

    private double cost(int a, int b) {
        return (seating.endsWithCx(a, b) ? 1 : 3) + STEP * (change(a, b) + change(b, a));
    }

    /** How much further a state will have to go if it moves. After its last CX it has to go home. */
    private double change(int from, int to) {
        int qubit = seating.occupantOf(from);
        IntArrayList coming = partnersOf(qubit);
        double change = 0;
        double weight = decay;
        for (int i = 1; i <= Math.min(WINDOW, coming.size()); i++, weight *= decay) {
            int place = seating.placeOf(coming.getInt(coming.size() - i));
            change += place == to ? 0 : weight * (distances.between(to, place) - distances.between(from, place));
        }
        // One swap can bring two states nearer to home, so each bears half.
        return coming.size() >= WINDOW
                ? change
                : change + weight / decay / 2 * (distances.between(to, qubit) - distances.between(from, qubit));
    }
}
