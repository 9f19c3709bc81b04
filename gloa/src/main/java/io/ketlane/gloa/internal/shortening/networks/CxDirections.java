package io.ketlane.gloa.internal.shortening.networks;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Chooses which qubit of each link is the control. Between two links a qubit needs no Clifford if it keeps both its Pauli
 * and its part, or changes both.
 */
final class CxDirections {
    /** That two links should point the same way from their first qubits, or not. Link -1 points from its first. */
    private record Wish(int earlier, int later, boolean same) {}

    private final int[] parents;

    /** Whether each link points otherwise than its parent. */
    private final boolean[] flipped;

    private CxDirections(int links) {
        parents = IntStream.rangeClosed(0, links).toArray();
        flipped = new boolean[links + 1];
    }

    /** Grants each wish that agrees with those before it. Those of qubits with a rotation between come last. */
    static boolean[] of(PauliNetwork network, List<PauliLink> links) {
        RotationOrder order = network.order();
        Deque<Wish> wishes = new ArrayDeque<>();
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
                    Wish wish = new Wish(earlier, i, (next == pauli) == (isA == wasA));
                    if (earlier >= 0 && order.inPlane(next, before) == 0) {
                        wishes.addFirst(wish);
                    } else {
                        wishes.addLast(wish);
                    }
                    earlier = i;
                    pauli = next;
                    wasA = isA;
                }
            }
        }
        CxDirections directions = new CxDirections(links.size());
        wishes.forEach(directions::grant);
        boolean[] fromA = new boolean[links.size()];
        for (int i = 0; i < fromA.length; i++) {
            fromA[i] = directions.isFlipped(i + 1) == directions.isFlipped(0);
        }
        return fromA;
    }

    private void grant(Wish wish) {
        int first = root(wish.earlier + 1);
        int second = root(wish.later + 1);
        if (first != second) {
            flipped[second] = (isFlipped(wish.earlier + 1) == isFlipped(wish.later + 1)) != wish.same;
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
