package io.ketlane.hhl.internal.circuits;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.Complex;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.Gate;
import io.ketlane.engine.Operation;
import io.ketlane.engine.internal.gates.PauliLadder;
import io.ketlane.engine.internal.pauli.PauliString;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** A real multiple of a Pauli string of phase 0: one term of a Hamiltonian, or one exponent of a product formula. */
record WeightedPauli(PauliString string, double weight) {
    /** A weight below this fraction of the largest one is rounding error. */
    private static final double MIN_RELATIVE_WEIGHT = 1e-14;

    /** The Pauli decomposition of a Hermitian matrix. */
    static List<WeightedPauli> decompose(ComplexMatrix hermitian) {
        int size = hermitian.rows();
        List<WeightedPauli> terms = new ArrayList<>();
        for (int x = 0; x < size; x++) {
            for (int z = 0; z < size; z++) {
                double trace = 0;
                for (int column = 0; column < size; column++) {
                    trace += PauliString.entry(x, z, column)
                            .times(hermitian.get(column, column ^ x))
                            .re();
                }
                terms.add(new WeightedPauli(PauliString.of(x, z), trace / size));
            }
        }
        double largest =
                terms.stream().mapToDouble(term -> Math.abs(term.weight)).max().orElseThrow();
        return terms.stream()
                .filter(term -> Math.abs(term.weight) > MIN_RELATIVE_WEIGHT * largest)
                .toList();
    }

    boolean commutesWith(WeightedPauli other) {
        return string.commutesWith(other.string);
    }

    WeightedPauli times(double factor) {
        return new WeightedPauli(string, weight * factor);
    }

    /** {@code exp(i · this) · matrix}. */
    ComplexMatrix evolve(ComplexMatrix matrix) {
        double cos = Math.cos(weight);
        Complex sin = new Complex(0, Math.sin(weight));
        return ComplexMatrix.of(matrix.rows(), matrix.columns(), (row, column) -> {
            int partner = row ^ (int) string.x();
            Complex coupling = sin.times(PauliString.entry(string.x(), string.z(), partner));
            return matrix.get(row, column).times(cos).plus(coupling.times(matrix.get(partner, column)));
        });
    }

    /** Adds a controlled {@code exp(i · this)}. The gates around its RZ undo each other, so they need no control. */
    void addControlled(Circuit.Builder circuit, int control) {
        int[] support = string.support();
        if (support.length == 0) {
            circuit.p(weight, control);
            return;
        }
        int last = support[support.length - 1];
        List<Operation.Unitary> toParity = new ArrayList<>();
        for (int qubit : support) {
            Gate towardZ = PauliLadder.towardZ(
                    Objects.requireNonNull(string.axis(qubit)).letter());
            if (towardZ != null) {
                toParity.add(Operation.of(towardZ, qubit));
            }
        }
        for (int i = 0; i < support.length - 1; i++) {
            toParity.add(Operation.of(Gate.X, last).controlledBy(support[i]));
        }
        toParity.forEach(circuit::add);
        circuit.add(Operation.of(Gate.rz(-2 * weight), last).controlledBy(control));
        toParity.reversed().forEach(gate -> circuit.add(gate.inverse()));
    }
}
