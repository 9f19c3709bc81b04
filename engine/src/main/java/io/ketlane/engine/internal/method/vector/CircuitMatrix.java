package io.ketlane.engine.internal.method.vector;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.Operation;
import io.ketlane.engine.Operation.Unitary;
import io.ketlane.engine.internal.access.CircuitExtras;
import io.ketlane.engine.internal.method.CompiledGates;
import io.ketlane.engine.internal.method.ParameterValues;
import java.util.List;
import java.util.stream.Stream;

/** The unitary of a whole circuit. */
public final class CircuitMatrix {
    /** Its entries take 1 GiB. */
    private static final int MAX_QUBITS = 13;

    private CircuitMatrix() {}

    /** The interleaved entries, row by row, of a circuit without its final measurements. */
    public static double[] of(Circuit circuit, VectorMethod method) {
        int qubits = circuit.qubits();
        if (qubits > MAX_QUBITS) {
            throw new InvalidInputException(
                    "a circuit's matrix is limited to " + MAX_QUBITS + " qubits, not " + qubits);
        } else if (circuit.operations().stream().anyMatch(Operation.Reset.class::isInstance) || circuit.isDynamic()) {
            throw new InvalidInputException(
                    "a circuit with a mid-circuit measurement, reset or condition has no matrix");
        }
        ParameterValues.requireAll(usedParameters(circuit), CompiledGates.NO_VALUES);
        // The identity matrix is a state of twice the qubits, whose upper half picks the row.
        List<Unitary> onRows = CircuitExtras.finalMeasurements(circuit).gates().stream()
                .map(gate -> gate.mapQubits(qubit -> qubit + qubits))
                .toList();
        int size = 1 << qubits;
        try (VectorState matrix = method.newState(2 * qubits)) {
            for (long i = 0; i < size; i++) {
                matrix.write(i * size + i, new double[] {1, 0});
            }
            matrix.apply(onRows);
            double[] entries = new double[2 * size * size];
            matrix.read(0, entries);
            return entries;
        }
    }

    /** A parameter that is declared but never used needs no value. */
    private static List<String> usedParameters(Circuit circuit) {
        return circuit.operations().stream()
                .flatMap(operation ->
                        operation instanceof Unitary unitary && !unitary.gate().isConstant()
                                ? unitary.gate().angles().stream()
                                : Stream.empty())
                .flatMap(angle -> angle.parameters().stream())
                .toList();
    }
}
