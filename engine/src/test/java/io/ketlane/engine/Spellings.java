package io.ketlane.engine;

import java.util.stream.IntStream;

/** The ways in which transpilers write Toffolis and Pauli rotations, with an error in one angle for near misses. */
public final class Spellings {
    public static final int TOFFOLIS = 4;

    private Spellings() {}

    /** Controls 0 and 1, target 2: the textbook's, that in rz and sx, one of T-depth 3, and Margolus's. */
    public static Circuit toffoli(int spelling, double error) {
        Circuit.Builder circuit = Circuit.builder(3);
        double t = Math.PI / 4;
        switch (spelling) {
            case 0 ->
                circuit.h(2)
                        .cx(1, 2)
                        .p(error - t, 2)
                        .cx(0, 2)
                        .t(2)
                        .cx(1, 2)
                        .p(-t, 2)
                        .cx(0, 2)
                        .t(1)
                        .t(2)
                        .h(2)
                        .cx(0, 1)
                        .t(0)
                        .p(-t, 1)
                        .cx(0, 1);
            case 1 ->
                circuit.rz(2 * t, 2)
                        .gate(Gate.SX, 2)
                        .rz(2 * t, 2)
                        .cx(1, 2)
                        .rz(error - t, 2)
                        .cx(0, 2)
                        .rz(t, 2)
                        .cx(1, 2)
                        .rz(t, 1)
                        .rz(-t, 2)
                        .cx(0, 2)
                        .cx(0, 1)
                        .rz(3 * t, 2)
                        .rz(t, 0)
                        .rz(-t, 1)
                        .gate(Gate.SX, 2)
                        .cx(0, 1)
                        .rz(2 * t, 2);
            case 2 ->
                circuit.h(2)
                        .t(0)
                        .t(1)
                        .p(t + error, 2)
                        .cx(1, 0)
                        .cx(2, 1)
                        .cx(0, 2)
                        .p(-t, 1)
                        .cx(0, 1)
                        .p(-t, 0)
                        .p(-t, 1)
                        .t(2)
                        .cx(2, 1)
                        .cx(0, 2)
                        .cx(1, 0)
                        .h(2);
            default ->
                circuit.h(2)
                        .p(t + error, 2)
                        .cx(1, 2)
                        .p(-t, 2)
                        .cx(0, 2)
                        .t(2)
                        .cx(1, 2)
                        .p(-t, 2)
                        .h(2);
        }
        return circuit.build();
    }

    /** {@code exp(-i angle P / 2)} as a CX ladder, where letter q of {@code paulis} is one of IXYZ for qubit q. */
    public static Circuit.Builder ladder(Circuit.Builder circuit, String paulis, Angle angle, double error) {
        int[] qubits = IntStream.range(0, paulis.length())
                .filter(q -> paulis.charAt(q) != 'I')
                .toArray();
        changeBasis(circuit, paulis, Math.PI / 2 + error);
        for (int i = 1; i < qubits.length; i++) {
            circuit.cx(qubits[i - 1], qubits[i]);
        }
        circuit.rz(angle, qubits[qubits.length - 1]);
        for (int i = qubits.length - 1; i > 0; i--) {
            circuit.cx(qubits[i - 1], qubits[i]);
        }
        return changeBasis(circuit, paulis, -Math.PI / 2 - error);
    }

    private static Circuit.Builder changeBasis(Circuit.Builder circuit, String paulis, double quarter) {
        for (int qubit = 0; qubit < paulis.length(); qubit++) {
            if (paulis.charAt(qubit) == 'X') {
                circuit.h(qubit);
            } else if (paulis.charAt(qubit) == 'Y') {
                circuit.rx(quarter, qubit);
            }
        }
        return circuit;
    }
}
