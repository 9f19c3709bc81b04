package io.ketlane.gloa.internal.devices;

import io.ketlane.engine.InvalidInputException;
import java.util.Arrays;
import org.agrona.collections.Int2IntHashMap;
import org.agrona.collections.Int2ObjectHashMap;
import org.agrona.collections.IntArrayList;

/**
 * Shortest paths in a coupling. The breadth-first search from each qubit goes only as far as a question has needed, so
 * gates between near qubits stay cheap on a large device.
 */
final class ShortestPaths {
    /** Once this many distances are stored, all are dropped, which bounds the memory. */
    private static final int MAX_KEPT = 1 << 22;

    /** A breadth-first search from one qubit, which can be resumed. */
    private static final class PartialSearch {
        final Int2IntHashMap distances = new Int2IntHashMap(-1);
        final IntArrayList reached = new IntArrayList();
        int next;
    }

    private final CouplingGraph graph;
    private final Int2ObjectHashMap<PartialSearch> searches = new Int2ObjectHashMap<>();
    private int kept;

    ShortestPaths(CouplingGraph graph) {
        this.graph = graph;
    }

    /**
     * The number of edges between two qubits.
     *
     * @throws InvalidInputException if no path joins them
     */
    int between(int from, int to) {
        if (from == to || graph.joins(from, to)) {
            return from == to ? 0 : 1;
        }
        PartialSearch search = searchFrom(to);
        while (!search.distances.containsKey(from)) {
            if (search.next == search.reached.size()) {
                throw new InvalidInputException("a gate joins qubits " + Math.min(from, to) + " and "
                        + Math.max(from, to) + ", but the coupling has no path between them");
            }
            int here = search.reached.getInt(search.next++);
            for (int other : graph.neighbours(here)) {
                if (!search.distances.containsKey(other)) {
                    search.distances.put(other, search.distances.get(here) + 1);
                    search.reached.addInt(other);
                    kept++;
                }
            }
        }
        return search.distances.get(from);
    }

    /** The neighbours of {@code from} that are nearer to {@code to}, which is another qubit. */
    int[] steps(int from, int to) {
        int distance = between(from, to);
        return distance == 1
                ? new int[] {to}
                : Arrays.stream(graph.neighbours(from))
                        .filter(next -> between(next, to) < distance)
                        .toArray();
    }

    /** A shortest path, with both its ends. */
    int[] path(int from, int to) {
        int[] path = new int[between(from, to) + 1];
        path[0] = from;
        for (int i = 1; i < path.length; i++) {
            path[i] = steps(path[i - 1], to)[0];
        }
        return path;
    }

    private PartialSearch searchFrom(int source) {
        if (kept > MAX_KEPT) {
            searches.clear();
            kept = 0;
        }
        PartialSearch search = searches.get(source);
        if (search == null) {
            search = new PartialSearch();
            search.distances.put(source, 0);
            search.reached.addInt(source);
            searches.put(source, search);
        }
        return search;
    }
}
