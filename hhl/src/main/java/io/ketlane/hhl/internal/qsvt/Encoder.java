package io.ketlane.hhl.internal.qsvt;

import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.Operation.Unitary;
import io.ketlane.engine.Simulator;
import io.ketlane.hhl.Encoding;
import io.ketlane.hhl.internal.algebra.SparseRows;
import io.ketlane.hhl.internal.algebra.Vectors;
import io.ketlane.hhl.internal.circuits.StatePreparation;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** A way to encode a matrix, whose cost is known before its gates are built. */
public abstract sealed class Encoder permits PermutationEncoder, PauliEncoder, DenseEncoder {
    /** The most index and select qubits together. The fused queries' tables and state then take about 6 GB. */
    static final int MAX_REGISTER_QUBITS = 26;

    /** The same for a simulation by gates, whose plans hold a 2×2 matrix on the heap for each value of those qubits. */
    private static final int MAX_PLANNED_REGISTER_QUBITS = 20;

    public final Encoding kind;
    final int indexQubits;
    /** Each term's weight. They add up to α, and the select register's amplitudes are proportional to their roots. */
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

    /**
     * The whole circuit's qubits: the index, the select register, the signal, and one that loads entries, if needed.
     */
    public final int qubits() {
        return indexQubits + selectQubits() + (kind == Encoding.PAULI ? 1 : 2);
    }

    /** The pairs of amplitudes that a query visits, for each value of the signal qubit. */
    public final double pairs() {
        return Math.scalb((double) weights.length, indexQubits);
    }

    /** Refuses an encoding whose gates are too large to plan. */
    public final void requirePlannable() {
        int registers = indexQubits + selectQubits();
        if (registers > MAX_PLANNED_REGISTER_QUBITS) {
            throw new InvalidInputException("the " + kind.name().toLowerCase(Locale.ROOT) + " encoding has " + registers
                    + " index and select qubits, but a simulation by gates takes up to " + MAX_PLANNED_REGISTER_QUBITS
                    + "; a fused `simulation` takes up to " + MAX_REGISTER_QUBITS);
        }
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
