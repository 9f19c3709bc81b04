package io.ketlane.gloa.internal.shortening.networks;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Chooses which qubit of each link is the control of its CX, so that few one-qubit Cliffords are needed.
 *
 * <p>Between two links, a qubit needs no Clifford if it keeps both its Pauli and its role as control or target, or if
 * it changes both. Each such gap is a preference about the directions of two links. They are met greedily, by a
 * union-find structure that tracks whether two links point the same way.
 */
final class CxDirections {
    /**
     * That the first qubit should be the control in both of two links or in neither, or else in just one. The earlier
     * link is -1 at the circuit's start, where every qubit counts as a control.
     */
    private record Preference(int earlier, int later, boolean same) {}

    /** The union-find forest, in which node 0 is the circuit's start and node i + 1 is link i. */
    private final int[] parents;

    /** Whether each node's direction is the opposite of its parent's. */
    private final boolean[] flipped;

    private CxDirections(int links) {
        parents = IntStream.rangeClosed(0, links).toArray();
        flipped = new boolean[links + 1];
    }

    /**
     * For each link, whether its qubit {@code a} is the control. A preference is met unless earlier ones rule it out.
     * Gaps that hold a rotation come last, since a one-qubit gate stands there anyway.
     */
    static boolean[] of(PauliNetwork network, List<PauliLink> links) {
        RotationOrder order = network.order();
        Deque<Preference> preferences = new ArrayDeque<>();
        for (int qubit = 0; qubit < network.qubits; qubit++) {
            int earlier = -1;
            long pauli = PackedPaulis.z(qubit);
            boolean wasA = true;
            for (int i = 0; i < links.size(); i++) {
                PauliLink link = links.get(i);
                boolean isA = link.a() == qubit;
                if (isA || link.b() == qubit) {
                    long next = isA ? link.p() : link.q();
                    long before = isA ? link.besideP() ^ link.q() : link.besideQ() ^ link.p();
                    Preference preference = new Preference(earlier, i, (next == pauli) == (isA == wasA));
                    if (earlier >= 0 && order.inPlane(next, before) == 0) {
                        preferences.addFirst(preference);
                    } else {
                        preferences.addLast(preference);
                    }
                    earlier = i;
                    pauli = next;
                    wasA = isA;
                }
            }
        }
        CxDirections directions = new CxDirections(links.size());
        preferences.forEach(directions::satisfy);
        boolean[] fromA = new boolean[links.size()];
        for (int i = 0; i < fromA.length; i++) {
            fromA[i] = directions.isFlipped(i + 1) == directions.isFlipped(0);
        }
        return fromA;
    }

    private void satisfy(Preference preference) {
        int first = root(preference.earlier + 1);
        int second = root(preference.later + 1);
        if (first != second) {
            flipped[second] = (isFlipped(preference.earlier + 1) == isFlipped(preference.later + 1)) != preference.same;
            parents[second] = first;
        }
    }

    private int root(int node) {
        return parents[node] == node ? node : root(parents[node]);
    }

    private boolean isFlipped(int node) {
        return parents[node] != node && flipped[node] != isFlipped(parents[node]);
    }
}
