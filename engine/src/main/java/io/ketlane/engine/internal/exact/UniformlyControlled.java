package io.ketlane.engine.internal.exact;

import io.ketlane.engine.internal.algebra.Dense;
import io.ketlane.engine.internal.algebra.Matrix2;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * Decomposes a uniformly controlled gate: one that acts on a single qubit, by a matrix that all the other qubits
 * select.
 */
final class UniformlyControlled {
    private UniformlyControlled() {}

    static StepSequence of(Dense u, int selects, List<Integer> qubits, double tolerance) {
        int target = MatrixStructure.qubitsIn(~selects, qubits).getFirst();
        List<Integer> order = new ArrayList<>(MatrixStructure.qubitsIn(selects, qubits));
        Matrix2[] gates = new Matrix2[u.rows / 2];
        Arrays.setAll(
                gates,
                s -> Matrix2.of(
                        MatrixStructure.block(u, selects, Integer.expand(s, selects))
                                .toInterleaved(),
                        0));
        Matrix2 basis = Collections.max(Arrays.asList(gates), Comparator.comparingDouble(UniformlyControlled::spread))
                .eigenbasis();
        Matrix2[] diagonal = new Matrix2[gates.length];
        Arrays.setAll(diagonal, s -> basis.adjoint().times(gates[s]).times(basis));
        StepSequence before = new StepSequence();
        StepSequence after = new StepSequence();
        if (Arrays.stream(diagonal).allMatch(gate -> gate.get(0, 1).abs() <= tolerance)) {
            before.local(target, basis.adjoint());
            after.local(target, basis);
        } else {
            diagonal = gates;
            after = Multiplexers.afterDiagonal(diagonal, target, order);
        }
        double[] phases = new double[u.rows];
        for (int i = 0; i < phases.length; i++) {
            phases[i] = diagonal[i / 2].get(i % 2, i % 2).arg();
        }
        order.addFirst(target);
        return before.then(Multiplexers.diagonal(phases, order, tolerance)).then(after);
    }

    /** A measure of the gap between a gate's eigenvalues. The wider that is, the more accurate are its eigenvectors. */
    private static double spread(Matrix2 gate) {
        return gate.get(0, 0).minus(gate.get(1, 1)).absSquared()
                + 4 * gate.get(0, 1).absSquared();
    }
}
