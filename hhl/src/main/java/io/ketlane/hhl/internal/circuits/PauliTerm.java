package io.ketlane.hhl.internal.circuits;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.Complex;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.Gate;
import io.ketlane.engine.Operation;
import java.util.ArrayList;
import java.util.List;

/** A real multiple of a product of Paulis. A qubit in both masks has Y. */
record PauliTerm(int x, int z, double weight) {
    /** The terms of a Hermitian matrix that are more than rounding error. */
    static List<PauliTerm> of(ComplexMatrix hermitian) {
        int size = hermitian.rows();
        List<PauliTerm> terms = new ArrayList<>();
        for (int x = 0; x < size; x++) {
            for (int z = 0; z < size; z++) {
                PauliTerm unit = new PauliTerm(x, z, 1);
                double trace = 0;
                for (int column = 0; column < size; column++) {
                    trace += unit.entry(column)
                            .times(hermitian.get(column, column ^ x))
                            .re();
                }
                terms.add(new PauliTerm(x, z, trace / size));
            }
        }
        double largest =
                terms.stream().mapToDouble(term -> Math.abs(term.weight)).max().orElseThrow();
        return terms.stream()
                .filter(term -> Math.abs(term.weight) > 1e-14 * largest)
                .toList();
    }

    boolean commutesWith(PauliTerm other) {
        return (Integer.bitCount((x & other.z) ^ (z & other.x)) & 1) == 0;
    }

    PauliTerm times(double factor) {
        return new PauliTerm(x, z, weight * factor);
    }

    /** {@code exp(i · this) · matrix}. */
    ComplexMatrix evolve(ComplexMatrix matrix) {
        double cos = Math.cos(weight);
        Complex sin = new Complex(0, Math.sin(weight));
        return ComplexMatrix.of(
                matrix.rows(),
                matrix.columns(),
                (r, c) ->
                        matrix.get(r, c).times(cos).plus(sin.times(entry(r ^ x)).times(matrix.get(r ^ x, c))));
    }

    /** Adds {@code exp(i · this)} under a control. Only the rotation at its centre needs that control. */
    void addControlled(Circuit.Builder circuit, int control) {
        int support = x | z;
        if (support == 0) {
            circuit.p(weight, control);
            return;
        }
        int last = 31 - Integer.numberOfLeadingZeros(support);
        List<Operation.Unitary> toParity = new ArrayList<>();
        for (int qubit = 0; qubit <= last; qubit++) {
            if ((x >> qubit & 1) == 1) {
                toParity.add(Operation.of((z >> qubit & 1) == 1 ? Gate.SX : Gate.H, qubit));
            }
        }
        for (int qubit = 0; qubit < last; qubit++) {
            if ((support >> qubit & 1) == 1) {
                toParity.add(Operation.of(Gate.X, last).controlledBy(qubit));
            }
        }
        toParity.forEach(circuit::add);
        circuit.add(Operation.of(Gate.rz(-2 * weight), last).controlledBy(control));
        toParity.reversed().forEach(gate -> circuit.add(gate.inverse()));
    }

    /** The product's entry in a column, which lies in row {@code column ^ x}. */
    private Complex entry(int column) {
        int power = (Integer.bitCount(x & z) + 2 * Integer.bitCount(z & column)) & 3;
        return (power % 2 == 0 ? Complex.ONE : Complex.I).times(power < 2 ? 1 : -1);
    }
}
