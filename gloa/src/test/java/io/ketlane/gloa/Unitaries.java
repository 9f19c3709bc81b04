package io.ketlane.gloa;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.Gate;
import io.ketlane.engine.Simulator;
import io.ketlane.engine.format.CircuitFiles;
import java.util.SplittableRandom;

/** Targets for tests, and an independent check of what a search reports. */
final class Unitaries {
    private Unitaries() {}

    /** A deep random circuit's matrix, which is generic. */
    static ComplexMatrix random(int qubits, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Circuit.Builder circuit = Circuit.builder(qubits);
        for (int i = 0; i < 40 << qubits; i++) {
            circuit.gate(Gate.u(random.nextDouble(6), random.nextDouble(6), random.nextDouble(6)), i % qubits);
            if (qubits > 1) {
                circuit.cx(i % qubits, (i + 1 + random.nextInt(qubits - 1)) % qubits);
            }
        }
        return of(circuit.build());
    }

    static ComplexMatrix of(Circuit circuit) {
        try (Simulator simulator = Simulator.builder().threads(1).withoutBlas().build()) {
            return simulator.unitary(circuit);
        }
    }

    /** By way of the exported text, as a user would check it. */
    static double fidelity(Circuit circuit, ComplexMatrix target) {
        return of(CircuitFiles.parse(CircuitFiles.toQasm(circuit))).traceFidelity(target);
    }

    static ComplexMatrix named(String name) {
        return Targets.named(name).orElseThrow();
    }
}
