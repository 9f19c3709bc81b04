package io.ketlane.hhl.internal.qsvt;

import io.ketlane.engine.Operation.Unitary;
import io.ketlane.engine.Simulator;
import io.ketlane.hhl.Encoding;
import io.ketlane.hhl.internal.algebra.SparseRows;
import io.ketlane.hhl.internal.algebra.Vectors;
import io.ketlane.hhl.internal.circuits.StatePreparation;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A way to encode a matrix, whose cost is known before its gates are built. */
public abstract sealed class Encoder permits Splitting, PauliSum, DenseEncoder {
    /** The index and select registers together. Their tables and state then take about 6 GB. */
    static final int MAX_REGISTER_QUBITS = 26;

    public final Encoding kind;
    final int indexQubits;
    /** What the select register gives each term's amplitude the root of. They add up to α. */
    final double[] weights;

    Encoder(Encoding kind, int indexQubits, double[] weights) {
        this.kind = kind;
        this.indexQubits = indexQubits;
        this.weights = weights;
    }

    abstract BlockEncoding build(Simulator simulator);

    public final double alpha() {
        return Arrays.stream(weights).sum();
    }

    /** The whole circuit's. */
    public final int qubits() {
        return indexQubits + selectQubits() + (kind == Encoding.PAULI ? 1 : 2);
    }

    /** The pairs of amplitudes that a query visits, for each value of the signal qubit. */
    public final double pairs() {
        return Math.scalb((double) weights.length, indexQubits);
    }

    final int selectQubits() {
        return selectQubits(weights.length);
    }

    private static int selectQubits(int terms) {
        return 32 - Integer.numberOfLeadingZeros(terms - 1);
    }

    static int indexQubits(SparseRows matrix) {
        return Vectors.qubitsFor(Math.max(matrix.rows(), matrix.columns()));
    }

    static boolean fits(int indexQubits, int terms) {
        return indexQubits + selectQubits(terms) <= MAX_REGISTER_QUBITS;
    }

    final List<Unitary> prepare() {
        double[] amplitudes = new double[2 * weights.length];
        Arrays.setAll(amplitudes, i -> i % 2 == 0 ? Math.sqrt(weights[i / 2]) : 0);
        return weights.length == 1
                ? List.of()
                : StatePreparation.gates(
                        amplitudes,
                        IntStream.range(indexQubits, indexQubits + selectQubits())
                                .toArray());
    }
}
