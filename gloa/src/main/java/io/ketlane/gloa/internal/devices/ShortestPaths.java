package io.ketlane.gloa.internal.devices;

import io.ketlane.engine.InvalidInputException;
import java.util.Arrays;
import org.agrona.collections.Int2IntHashMap;
import org.agrona.collections.Int2ObjectHashMap;
import org.agrona.collections.IntArrayList;

/** Shortest paths in a coupling. Each qubit's search goes only as far as it has been asked to, so local gates stay cheap. */
final class ShortestPaths {
    /** Past this many distances, all are forgotten. */
    private static final int MOST_KEPT = 1 << 22;

    /** A breadth-first search from one qubit, which can be taken up again. */
    private static final class Wave {
        final Int2IntHashMap distances = new Int2IntHashMap(-1);
        final IntArrayList reached = new IntArrayList();
        int next;
    }

    private final CouplingGraph graph;
    private final Int2ObjectHashMap<Wave> waves = new Int2ObjectHashMap<>();
    private int kept;

    ShortestPaths(CouplingGraph graph) {
        this.graph = graph;
    }

    /** @throws InvalidInputException if no path joins them */
    int between(int from, int to) {
        if (from == to || graph.joins(from, to)) {
            return from == to ? 0 : 1;
        }
        Wave wave = waveFrom(to);
        while (!wave.distances.containsKey(from)) {
            if (wave.next == wave.reached.size()) {
                throw new InvalidInputException("a gate joins qubits " + Math.min(from, to) + " and "
                        + Math.max(from, to) + ", but the coupling has no path between them");
            }
            int here = wave.reached.getInt(wave.next++);
            for (int other : graph.neighbours(here)) {
                if (!wave.distances.containsKey(other)) {
                    wave.distances.put(other, wave.distances.get(here) + 1);
                    wave.reached.addInt(other);
                    kept++;
                }
            }
        }
        return wave.distances.get(from);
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

    /** With both its ends. */
    int[] path(int from, int to) {
        int[] path = new int[between(from, to) + 1];
        path[0] = from;
        for (int i = 1; i < path.length; i++) {
            path[i] = steps(path[i - 1], to)[0];
        }
        return path;
    }

    private Wave waveFrom(int source) {
        if (kept > MOST_KEPT) {
            waves.clear();
            kept = 0;
        }
        Wave wave = waves.get(source);
        if (wave == null) {
            wave = new Wave();
            wave.distances.put(source, 0);
            wave.reached.addInt(source);
            waves.put(source, wave);
        }
        return wave;
    }
}
