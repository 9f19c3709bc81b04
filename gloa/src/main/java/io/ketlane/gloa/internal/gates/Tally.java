package io.ketlane.gloa.internal.gates;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.Gate;

/** A circuit's gates by kind, with those inside conditions. */
public record Tally(int twoQubitGates, int tCount, int gates) {
    public static Tally of(Circuit circuit) {
        int[] counts = new int[3];
        Walks.forEachGate(circuit.operations(), gate -> {
            Gate.Kind kind = gate.gate().kind();
            counts[0] += gate.qubits().size() == 2 ? 1 : 0;
            counts[1] += kind == Gate.Kind.T || kind == Gate.Kind.TDG ? 1 : 0;
            counts[2]++;
        });
        return new Tally(counts[0], counts[1], counts[2]);
    }
}
