package io.ketlane.hhl.internal.circuits;

import io.ketlane.engine.Gate;
import io.ketlane.engine.Operation;
import io.ketlane.engine.Operation.Unitary;
import io.ketlane.engine.internal.algebra.Decompositions;
import io.ketlane.engine.internal.algebra.Dense;
import io.ketlane.engine.internal.exact.Elementary;
import io.ketlane.engine.internal.exact.ExactCircuits;
import io.ketlane.hhl.internal.algebra.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Gates that take |0…0⟩ to a given vector: a tree of multiplexed rotations, then phases if it is complex. */
public final class StatePreparation {
    private StatePreparation() {}

    /**
     * The state of {@link #gates}, in few CX. A register that is too wide for elementary gates gets those same
     * multiplexed rotations, and writing them out then fails with a message that gives the limit.
     */
    public static List<Unitary> elementary(double[] vector, int... qubits) {
        if (qubits.length > Elementary.MAX_DIAGONAL_QUBITS) {
            return gates(vector, qubits);
        }
        double length = Vectors.length(vector);
        double[] parts = new double[2 << qubits.length];
        Arrays.setAll(parts, i -> i < vector.length ? vector[i] / length : 0);
        return new ExactCircuits(Decompositions.JAVA)
                .gates(
                        Dense.ofInterleaved(1 << qubits.length, 1, parts),
                        Arrays.stream(qubits).boxed().toList());
    }

    /** The vector is interleaved, and is padded with zeros and normalised. */
    public static List<Unitary> gates(double[] vector, int... qubits) {
        double[] parts = Arrays.copyOf(vector, 2 << qubits.length);
        double[] amplitudes = new double[1 << qubits.length];
        boolean real = IntStream.range(0, amplitudes.length).allMatch(i -> parts[2 * i + 1] == 0);
        // The lowest level of rotations can give signs, so a real vector needs no phases.
        Arrays.setAll(amplitudes, i -> real ? parts[2 * i] : Math.hypot(parts[2 * i], parts[2 * i + 1]));
        List<Unitary> gates = new ArrayList<>();
        addLevel(gates, amplitudes, qubits);
        if (!real) {
            gates.add(Operation.of(
                    Gate.diagonal(IntStream.range(0, amplitudes.length)
                            .mapToDouble(i -> Math.atan2(parts[2 * i + 1], parts[2 * i]))
                            .toArray()),
                    qubits));
        }
        return gates;
    }

    private static void addLevel(List<Unitary> gates, double[] amplitudes, int[] qubits) {
        double[] lengths = new double[amplitudes.length / 2];
        double[] angles = new double[lengths.length];
        for (int i = 0; i < lengths.length; i++) {
            lengths[i] = Math.hypot(amplitudes[2 * i], amplitudes[2 * i + 1]);
            angles[i] = 2 * Math.atan2(amplitudes[2 * i + 1], amplitudes[2 * i]);
        }
        if (qubits.length > 1) {
            addLevel(gates, lengths, Arrays.copyOfRange(qubits, 1, qubits.length));
        }
        gates.add(Operation.of(Gate.multiplexedRy(angles), qubits));
    }
}
