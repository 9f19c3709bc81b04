package io.ketlane.gloa.internal.devices;

import io.ketlane.engine.Gate;
import io.ketlane.engine.Operation;
import io.ketlane.engine.Operation.Unitary;
import io.ketlane.gloa.internal.devices.gates.InterruptPoll;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;
import org.agrona.collections.Int2IntHashMap;
import org.agrona.collections.IntArrayList;
import org.agrona.collections.IntHashSet;

/**
 * The gates that routing has written, and where they have left each qubit. A <em>qubit</em> is one of the circuit's,
 * and a <em>place</em> is one of the device's. Qubit q starts at place q, its own.
 */
final class RoutedCircuit {
    int cxCount;

    private final List<Unitary> gates = new ArrayList<>();
    private final ShortestPaths distances;

    /** The place of each qubit, and the qubit at each place. Only those that have been swapped are listed. */
    private final Int2IntHashMap places = new Int2IntHashMap(-1);

    private final Int2IntHashMap occupants = new Int2IntHashMap(-1);

    /** For each place, the index of the last gate on it. */
    private final Int2IntHashMap last = new Int2IntHashMap(-1);

    private final BitSet cancelled = new BitSet();
    private final InterruptPoll poll = new InterruptPoll();

    RoutedCircuit(ShortestPaths distances) {
        this.distances = distances;
    }

    int placeOf(int qubit) {
        return places.getOrDefault(qubit, qubit);
    }

    int occupantOf(int place) {
        return occupants.getOrDefault(place, place);
    }

    /** The CX that a bridge over this distance takes. */
    static int bridgeCost(int distance) {
        return distance == 1 ? 1 : 4 * (distance - 1);
    }

    /** Writes a one-qubit gate or a CX at its qubits' present places. A CX that is not on an edge becomes a bridge. */
    void add(Unitary gate) {
        poll.tick();
        if (gate.controls().isEmpty()) {
            Unitary placed = gate.mapQubits(this::placeOf);
            placed.targets().forEach(place -> last.put((int) place, gates.size()));
            gates.add(placed);
            return;
        }
        int[] path = distances.path(
                placeOf(gate.controls().getFirst().qubit()),
                placeOf(gate.targets().getFirst()));
        // The first ladder adds the parity of all the other places on the path to its end. The second takes away that
        // of the places between, which leaves only the control's.
        ladder(path, 0);
        if (path.length > 2) {
            ladder(path, 1);
        }
    }

    private void ladder(int[] path, int from) {
        for (int i = from; i < path.length - 1; i++) {
            cx(path[i], path[i + 1]);
        }
        for (int i = path.length - 3; i >= from; i--) {
            cx(path[i], path[i + 1]);
        }
    }

    /** Whether the last gate on both places is one CX. A swap there cancels it, and so adds only one CX. */
    boolean endsWithCx(int a, int b) {
        return last.get(a) >= 0 && last.get(a) == last.get(b);
    }

    void swap(int a, int b) {
        int control =
                endsWithCx(a, b) ? gates.get(last.get(a)).controls().getFirst().qubit() : a;
        int target = a + b - control;
        cx(control, target);
        cx(target, control);
        cx(control, target);
        int fromA = occupantOf(a);
        int fromB = occupantOf(b);
        places.put(fromA, b);
        places.put(fromB, a);
        occupants.put(a, fromB);
        occupants.put(b, fromA);
    }

    /** Writes a CX, or cancels the same CX if that is the last gate on both places. */
    private void cx(int control, int target) {
        if (endsWithCx(control, target)
                && gates.get(last.get(control)).targets().getFirst() == target) {
            cancelled.set(last.remove(control));
            last.remove(target);
            cxCount--;
        } else {
            last.put(control, gates.size());
            last.put(target, gates.size());
            gates.add(Operation.of(Gate.X, target).controlledBy(control));
            cxCount++;
        }
    }

    /**
     * Returns every qubit to its own place, by Miltzow and others' token swapping (arXiv:1602.05150). That takes at
     * most four times the fewest swaps.
     */
    void restore() {
        ArrayDeque<Integer> misplaced = new ArrayDeque<>(new TreeSet<>(occupants.keySet()));
        while (!misplaced.isEmpty()) {
            int start = misplaced.peek();
            if (occupantOf(start) == start) {
                misplaced.poll();
            } else {
                advance(start, misplaced);
            }
        }
    }

    /**
     * Walks from a place, each time to where its qubit wants to go next. If the walk closes a cycle, the cycle is
     * rotated, which brings all its qubits nearer. If it meets a qubit in its own place, that one is swapped out of the
     * way.
     */
    private void advance(int start, ArrayDeque<Integer> misplaced) {
        IntArrayList walk = new IntArrayList();
        IntHashSet seen = new IntHashSet();
        for (int here = start; ; ) {
            walk.addInt(here);
            seen.add(here);
            int[] steps = distances.steps(here, occupantOf(here));
            int next = Arrays.stream(steps)
                    .boxed()
                    .min(Comparator.comparing((Integer step) -> !seen.contains(step))
                            .thenComparing(step -> occupantOf(step) == step))
                    .orElseThrow();
            if (seen.contains(next)) {
                for (int i = walk.size() - 1; walk.getInt(i) != next; i--) {
                    swap(walk.getInt(i - 1), walk.getInt(i));
                }
                return;
            } else if (occupantOf(next) == next) {
                swap(here, next);
                misplaced.add(next);
                return;
            }
            here = next;
        }
    }

    void writeTo(List<Operation> out) {
        for (int i = cancelled.nextClearBit(0); i < gates.size(); i = cancelled.nextClearBit(i + 1)) {
            out.add(gates.get(i));
        }
    }
}
