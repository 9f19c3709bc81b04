package io.ketlane.gloa.internal.synthesis.leaders;

import io.ketlane.engine.Complex;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.internal.algebra.Matrix2;
import io.ketlane.gloa.internal.devices.gates.GateProduct;
import java.util.List;

/**
 * The environment of each gate of a string: the product of all the rest of the trace. With it, the string with one gate
 * changed is scored in time proportional to the matrix's rows, and not to its entries times the gates.
 *
 * <p>The trace is {@code Tr(G·E)}, where G is the slot's gate and E is prefix · target† · suffix. G joins a row only to
 * itself and to a row that differs in one bit, so only those entries of E are kept.
 */
final class GateEnvironments {
    private final int qubits;
    private final int size;

    /** A real and an imaginary part for each slot, each qubit that G may flip (and last, none), and each row. */
    private final double[] entries;

    GateEnvironments(ComplexMatrix target, List<Gene> genes) {
        size = target.rows();
        qubits = Integer.numberOfTrailingZeros(size);
        entries = new double[Math.toIntExact(numbers(qubits, genes.size()))];
        List<Matrix2> gates = genes.stream().map(Gene::matrix).toList();
        GateProduct product = new GateProduct(target.adjoint());
        for (int slot = genes.size() - 1; slot >= 0; slot--) {
            product.prepend(
                    gates.get(slot),
                    1 << genes.get(slot).target(),
                    genes.get(slot).controlMask());
        }
        for (int slot = 0; slot < genes.size(); slot++) {
            Gene gene = genes.get(slot);
            product.prepend(gates.get(slot).adjoint(), 1 << gene.target(), gene.controlMask());
            keep(product.entries, slot);
            product.append(gates.get(slot), 1 << gene.target(), gene.controlMask());
        }
    }

    /** How many doubles one takes. */
    static long numbers(int qubits, int slots) {
        return (2L * slots * (qubits + 1)) << qubits;
    }

    /** The trace fidelity with this gate in a slot. */
    double fidelity(int slot, Gene gene) {
        Matrix2 m = gene.matrix();
        int control = gene.controlMask();
        double re = 0;
        double im = 0;
        for (int row = 0; row < size; row++) {
            int same = index(slot, qubits, row);
            if ((row & control) != control) {
                re += entries[same];
                im += entries[same + 1];
                continue;
            }
            int bit = row >> gene.target() & 1;
            int other = index(slot, gene.target(), row);
            Complex stay = m.get(bit, bit).times(new Complex(entries[same], entries[same + 1]));
            Complex cross = m.get(1 - bit, bit).times(new Complex(entries[other], entries[other + 1]));
            re += stay.re() + cross.re();
            im += stay.im() + cross.im();
        }
        return Math.sqrt(re * re + im * im) / size;
    }

    private void keep(double[] product, int slot) {
        for (int qubit = 0; qubit <= qubits; qubit++) {
            for (int row = 0; row < size; row++) {
                int column = (row ^ 1 << qubit) & (size - 1);
                System.arraycopy(product, 2 * (row * size + column), entries, index(slot, qubit, row), 2);
            }
        }
    }

    private int index(int slot, int qubit, int row) {
        return 2 * ((slot * (qubits + 1) + qubit) * size + row);
    }
}
