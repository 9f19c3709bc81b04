package io.ketlane.engine.internal.program;

import io.ketlane.engine.Operation.Unitary;
import io.ketlane.engine.internal.method.CompiledGates;
import io.ketlane.engine.internal.method.PureMethod;
import io.ketlane.engine.internal.noise.NoisySequence;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The plans that a sequence's trajectories share. The sequence is cut into equal leaves, and a <em>piece</em> of level j
 * is 2^j leaves without an event, starting at a multiple of its length. Any stretch between two events is then a few
 * pieces, and only the leaf of an event is planned for one trajectory.
 *
 * <p>With leaves of 8 gates and 128 gates in all, a trajectory whose one event follows gate 43 copies the error-free state
 * at gate 40, plans gates 40 to 47 with its error, and runs the shared pieces from 48 to 63 and from 64 to 127.
 *
 * <p>The cuts depend on neither the threads nor the memory, so neither changes any rounding.
 */
final class Pieces {
    /** Beyond this size, a further pass over the state costs more than planning the gates anew. */
    private static final int MAX_SHARED_QUBITS = 16;

    /** Up to this size, leaves are the shortest. They double with each further qubit, as a pass's time does. */
    private static final int SMALL_QUBITS = 12;

    private static final int SHORTEST_LEAF = 8;
    /** With events closer than this many leaves, the many small plans around them cost more than one whole plan. */
    private static final int LEAST_GAP_LEAVES = 8;

    private static final int MAX_LEAVES = 1 << 14;
    private static final int MAX_LEVELS = 10;

    /** Bounds the memory of all levels' plans together. */
    private static final int MAX_PLANNED_GATES = 1 << 20;

    /** Where no plan is shared, the error-free state is offered at this many cuts, each of which costs it a pass. */
    private static final int CUTS = 16;

    final NoisySequence sequence;
    final int qubits;
    private final PureMethod method;
    final int leaf;
    final int levels;
    private final Map<Long, CompiledGates> compiled = new ConcurrentHashMap<>();

    private Pieces(NoisySequence sequence, PureMethod method, int qubits, int leaf, int levels) {
        this.sequence = sequence;
        this.method = method;
        this.qubits = qubits;
        this.leaf = Math.max(1, leaf);
        this.levels = levels;
    }

    /** For gates that run too seldom to share anything. */
    static Pieces uncut(NoisySequence sequence, PureMethod method, int qubits) {
        return new Pieces(sequence, method, qubits, sequence.length(), 0);
    }

    /** For many trajectories. */
    static Pieces shared(NoisySequence sequence, PureMethod method, int qubits) {
        int length = sequence.length();
        if (sequence.expectedEvents() == 0) {
            return new Pieces(sequence, method, qubits, length, 1);
        } else if (qubits > MAX_SHARED_QUBITS) {
            return new Pieces(sequence, method, qubits, Math.ceilDiv(length, CUTS), 0);
        }
        int leaf = Math.max(SHORTEST_LEAF << Math.max(0, qubits - SMALL_QUBITS), Math.ceilDiv(length, MAX_LEAVES));
        // A piece that is longer than the usual gap between events would seldom be used.
        double gap = length / Math.max(1, sequence.expectedEvents());
        if (gap < LEAST_GAP_LEAVES * leaf) {
            return new Pieces(sequence, method, qubits, leaf, 0);
        }
        int mostLevels = Math.clamp(MAX_PLANNED_GATES / length, 1, MAX_LEVELS);
        int levels = 0;
        while (levels < mostLevels && ((long) leaf << levels) < gap) {
            levels++;
        }
        return new Pieces(sequence, method, qubits, leaf, levels);
    }

    /** The last cut at or before a gate. The sequence's end is one too. */
    int cutBefore(int gate) {
        return gate == sequence.length() ? gate : gate - gate % leaf;
    }

    /** The level of the longest piece that starts at one gate and ends before another, or -1. */
    int longestLevel(int from, int to) {
        int level = -1;
        while (level + 1 < levels && from % ((long) leaf << (level + 1)) == 0 && end(from, level + 1) <= to) {
            level++;
            if (end(from, level) == sequence.length()) {
                break;
            }
        }
        return level;
    }

    int end(int from, int level) {
        return (int) Math.min(sequence.length(), from + ((long) leaf << level));
    }

    /** A piece's gates, compiled for the method and its siblings. */
    CompiledGates piece(int from, int level) {
        long key = (long) from * MAX_LEVELS + level;
        CompiledGates known = compiled.get(key);
        if (known != null) {
            return known;
        }
        List<Unitary> operators = new ArrayList<>();
        for (int gate = from; gate < end(from, level); gate++) {
            sequence.addUsual(gate, operators);
        }
        CompiledGates piece = method.compileRecurring(fused(operators), qubits);
        return Objects.requireNonNullElse(compiled.putIfAbsent(key, piece), piece);
    }

    /** The operators, with any damping multiplied into its neighbours. */
    List<Unitary> fused(List<Unitary> operators) {
        return sequence.damps ? DampingFusion.fuse(operators, qubits) : List.copyOf(operators);
    }
}
