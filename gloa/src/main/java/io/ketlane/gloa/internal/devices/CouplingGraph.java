package io.ketlane.gloa.internal.devices;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The pairs of qubits that two-qubit gates may join, for a given number of qubits. */
public final class CouplingGraph {
    /** Two qubits that a gate may join, in either direction. */
    public record Edge(int low, int high) {
        public static Edge between(int a, int b) {
            return new Edge(Math.min(a, b), Math.max(a, b));
        }
    }

    private final int qubits;

    /** Each qubit's neighbours in ascending order, or null where every pair is joined. */
    private final int @Nullable [][] adjacent;

    private CouplingGraph(int qubits, int @Nullable [][] adjacent) {
        this.qubits = qubits;
        this.adjacent = adjacent;
    }

    public static CouplingGraph complete(int qubits) {
        return new CouplingGraph(qubits, null);
    }

    public static CouplingGraph line(int qubits) {
        return of(
                qubits,
                IntStream.range(1, qubits)
                        .mapToObj(high -> new Edge(high - 1, high))
                        .toList());
    }

    /** The graph with these edges, which may repeat. */
    public static CouplingGraph of(int qubits, Collection<Edge> edges) {
        List<SortedSet<Integer>> sets =
                Stream.<SortedSet<Integer>>generate(TreeSet::new).limit(qubits).toList();
        for (Edge edge : edges) {
            sets.get(edge.low).add(edge.high);
            sets.get(edge.high).add(edge.low);
        }
        if (sets.stream().allMatch(set -> set.size() == qubits - 1)) {
            return complete(qubits);
        }
        return new CouplingGraph(
                qubits,
                sets.stream()
                        .map(set -> set.stream().mapToInt(Integer::intValue).toArray())
                        .toArray(int[][]::new));
    }

    /** The coupling among a few of the qubits, in which {@code chosen[i]} becomes qubit i. */
    public CouplingGraph among(int... chosen) {
        return of(
                chosen.length,
                complete(chosen.length).edges().stream()
                        .filter(edge -> joins(chosen[edge.low], chosen[edge.high]))
                        .toList());
    }

    public int qubits() {
        return qubits;
    }

    public boolean isComplete() {
        return adjacent == null;
    }

    public boolean joins(int a, int b) {
        return adjacent == null ? a != b : Arrays.binarySearch(adjacent[a], b) >= 0;
    }

    /** A qubit's neighbours, in ascending order. The array may be the graph's own, and must not be changed. */
    public int[] neighbours(int qubit) {
        return adjacent == null
                ? IntStream.range(0, qubits).filter(other -> other != qubit).toArray()
                : adjacent[qubit];
    }

    /** The edges, in order of the higher qubit and then of the lower. */
    public List<Edge> edges() {
        List<Edge> edges = new ArrayList<>();
        for (int high = 0; high < qubits; high++) {
            for (int low : neighbours(high)) {
                if (low < high) {
                    edges.add(new Edge(low, high));
                }
            }
        }
        return edges;
    }

    /** The neighbour of {@code from} on a shortest path to {@code to}, or -1 if there is no path. */
    public int towards(int from, int to) {
        if (from == to || joins(from, to)) {
            return to;
        }
        int[] next = new int[qubits];
        Arrays.fill(next, -1);
        next[to] = to;
        for (ArrayDeque<Integer> queue = new ArrayDeque<>(List.of(to)); !queue.isEmpty() && next[from] < 0; ) {
            int here = queue.poll();
            for (int other : neighbours(here)) {
                if (next[other] < 0) {
                    next[other] = here;
                    queue.add(other);
                }
            }
        }
        return next[from];
    }
}
