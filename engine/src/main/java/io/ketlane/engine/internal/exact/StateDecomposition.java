package io.ketlane.engine.internal.exact;

import io.ketlane.engine.Complex;
import io.ketlane.engine.internal.algebra.Dense;
import io.ketlane.engine.internal.algebra.Svd;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.agrona.BitUtil;

/**
 * Prepares a unit column from |0…0⟩, by the cheaper of {@link Disentangling} and its Schmidt form (Plesch and Brukner,
 * arXiv:1003.5760): the coefficients on half the qubits, a copy onto the others, and an isometry on each half.
 */
record StateDecomposition(Decomposer decomposer) {
    /** On more qubits the Schmidt form takes many times as long, to save a tenth of the CX. */
    private static final int MAX_SCHMIDT_QUBITS = 18;

    StepSequence of(Dense state, List<Integer> qubits) {
        StepSequence direct = Disentangling.of(state, qubits, decomposer.tolerance);
        // Entangling n qubits takes at least n − 1 CX, so the Schmidt form could not do better.
        return direct.cxCount() < qubits.size() || qubits.size() > MAX_SCHMIDT_QUBITS
                ? direct
                : direct.orCheaper(schmidt(state, qubits));
    }

    private StepSequence schmidt(Dense state, List<Integer> qubits) {
        List<Integer> low = qubits.subList(0, qubits.size() / 2);
        List<Integer> high = qubits.subList(low.size(), qubits.size());
        Dense table = new Dense(1 << low.size(), 1 << high.size());
        for (int i = 0; i < state.rows; i++) {
            table.set(i % table.rows, i / table.rows, state.get(i, 0));
        }
        Svd svd = decomposer.algebra.svd(table);
        int rank = BitUtil.findNextPositivePowerOfTwo((int) Arrays.stream(svd.values())
                .filter(value -> value > decomposer.tolerance)
                .count());
        Dense left = svd.left().block(0, 0, table.rows, rank);
        Dense right = new Dense(table.columns, rank);
        for (int i = 0; i < right.rows * rank; i++) {
            right.set(i / rank, i % rank, svd.right().get(i % rank, i / rank));
        }
        if (rank == 1) {
            return of(left, low).then(of(right, high));
        }
        int shared = Integer.numberOfTrailingZeros(rank);
        TwoQubitBlocks.UpToDiagonal first = half(left, low, shared);
        TwoQubitBlocks.UpToDiagonal second = half(right, high, shared);
        Dense weights = new Dense(rank, 1);
        for (int i = 0; i < rank; i++) {
            weights.set(
                    i, 0, Complex.phase(first.phases()[i] + second.phases()[i]).times(svd.values()[i]));
        }
        StepSequence circuit = of(weights, low.subList(0, shared));
        IntStream.range(0, shared).forEach(i -> circuit.cx(low.get(i), high.get(i)));
        return circuit.then(first.circuit()).then(second.circuit());
    }

    /** The isometry on one half of the qubits, up to a diagonal, which the Schmidt coefficients absorb. */
    private TwoQubitBlocks.UpToDiagonal half(Dense vectors, List<Integer> qubits, int shared) {
        return TwoQubitBlocks.upToDiagonal(
                new Isometries(decomposer).of(vectors, qubits), decomposer.tolerance, qubits.subList(0, shared));
    }
}
