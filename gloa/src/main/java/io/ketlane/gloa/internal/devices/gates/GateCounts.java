package io.ketlane.gloa.internal.devices.gates;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.Gate;

/** A circuit's gates by kind, with those inside conditions. */
public record GateCounts(int twoQubitGates, int tCount, int gates) {
    public static GateCounts of(Circuit circuit) {
        int[] counts = new int[3];
        CircuitTraversal.forEachGate(circuit.operations(), gate -> {
            Gate.Kind kind = gate.gate().kind();
            counts[0] += gate.qubits().size() == 2 ? 1 : 0;
            counts[1] += kind == Gate.Kind.T || kind == Gate.Kind.TDG ? 1 : 0;
            counts[2]++;
        });
        return new GateCounts(counts[0], counts[1], counts[2]);
    }
}
