package io.ketlane.hhl.internal.circuits;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.Gate;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Gates that take |0…0⟩ to a given vector: a tree of multiplexed rotations, then phases if it is complex. */
final class StatePreparation {
    private StatePreparation() {}

    /** The vector is interleaved, and is padded with zeros and normalised. */
    static void add(Circuit.Builder circuit, double[] vector, int[] qubits) {
        double[] parts = Arrays.copyOf(vector, 2 << qubits.length);
        double[] amplitudes = new double[1 << qubits.length];
        boolean real = IntStream.range(0, amplitudes.length).allMatch(i -> parts[2 * i + 1] == 0);
        // The lowest level of rotations can give signs, so a real vector needs no phases.
        Arrays.setAll(amplitudes, i -> real ? parts[2 * i] : Math.hypot(parts[2 * i], parts[2 * i + 1]));
        addLevel(circuit, amplitudes, qubits);
        if (!real) {
            circuit.gate(
                    Gate.diagonal(IntStream.range(0, amplitudes.length)
                            .mapToDouble(i -> Math.atan2(parts[2 * i + 1], parts[2 * i]))
                            .toArray()),
                    qubits);
        }
    }

    private static void addLevel(Circuit.Builder circuit, double[] amplitudes, int[] qubits) {
        double[] lengths = new double[amplitudes.length / 2];
        double[] angles = new double[lengths.length];
        for (int i = 0; i < lengths.length; i++) {
            lengths[i] = Math.hypot(amplitudes[2 * i], amplitudes[2 * i + 1]);
            angles[i] = 2 * Math.atan2(amplitudes[2 * i + 1], amplitudes[2 * i]);
        }
        if (qubits.length > 1) {
            addLevel(circuit, lengths, Arrays.copyOfRange(qubits, 1, qubits.length));
        }
        circuit.gate(Gate.multiplexedRy(angles), qubits);
    }
}
