package io.ketlane.engine.internal.exact;

import io.ketlane.engine.Gate;
import io.ketlane.engine.Operation.Unitary;
import io.ketlane.engine.internal.algebra.Dense;
import io.ketlane.engine.internal.algebra.Matrix2;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Decomposes a unitary that takes each basis state to one other, with a phase: as a diagonal, and then a permutation.
 */
final class PhasedPermutations {
    private PhasedPermutations() {}

    static StepSequence of(Dense u, int[] images, List<Integer> qubits, double tolerance) {
        double[] phases = new double[images.length];
        Arrays.setAll(phases, i -> u.get(images[i], i).arg());
        StepSequence circuit = Multiplexers.diagonal(phases, qubits, tolerance);
        if (isAffine(images)) {
            return circuit.then(affine(images, qubits));
        }
        new Elementary(circuit::gate).add(new Unitary(Gate.permutation(images), qubits, List.of()));
        return circuit;
    }

    private static boolean isAffine(int[] images) {
        return IntStream.range(1, images.length)
                .allMatch(i -> images[i] == (images[i & (i - 1)] ^ images[i & -i] ^ images[0]));
    }

    /**
     * A permutation that is affine over GF(2), by Gaussian elimination on the images of the single bits. Adding one
     * image to another is a CX.
     */
    private static StepSequence affine(int[] images, List<Integer> qubits) {
        int[] columns = IntStream.range(0, qubits.size())
                .map(i -> images[1 << i] ^ images[0])
                .toArray();
        StepSequence circuit = new StepSequence();
        for (int pivot = 0; pivot < columns.length; pivot++) {
            for (int other = pivot + 1; (columns[pivot] >> pivot & 1) == 0; other++) {
                if ((columns[other] >> pivot & 1) == 1) {
                    columns[pivot] ^= columns[other];
                    circuit.cx(qubits.get(pivot), qubits.get(other));
                }
            }
            for (int other = 0; other < columns.length; other++) {
                if (other != pivot && (columns[other] >> pivot & 1) == 1) {
                    columns[other] ^= columns[pivot];
                    circuit.cx(qubits.get(other), qubits.get(pivot));
                }
            }
        }
        MatrixStructure.qubitsIn(images[0], qubits).forEach(qubit -> circuit.local(qubit, Matrix2.X));
        return circuit;
    }
}
