package io.ketlane.gloa.internal.search;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A coupling on a given number of qubits. */
public record Graph(boolean[][] joined) {
    public record Edge(int low, int high) {}

    public int qubits() {
        return joined.length;
    }

    public List<Edge> edges() {
        List<Edge> edges = new ArrayList<>();
        for (int high = 0; high < qubits(); high++) {
            for (int low = 0; low < high; low++) {
                if (joined[low][high]) {
                    edges.add(new Edge(low, high));
                }
            }
        }
        return edges;
    }

    /** The neighbour of {@code from} on a shortest path to {@code to}, or -1 if there is no path. */
    public int towards(int from, int to) {
        int[] next = new int[qubits()];
        Arrays.fill(next, -1);
        next[to] = to;
        for (ArrayDeque<Integer> queue = new ArrayDeque<>(List.of(to)); !queue.isEmpty(); ) {
            int here = queue.poll();
            for (int other = 0; other < qubits(); other++) {
                if (joined[here][other] && next[other] < 0) {
                    next[other] = here;
                    queue.add(other);
                }
            }
        }
        return next[from];
    }
}
