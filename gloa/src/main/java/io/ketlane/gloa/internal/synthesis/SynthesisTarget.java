package io.ketlane.gloa.internal.synthesis;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.Operation;
import io.ketlane.engine.internal.algebra.Decompositions;
import io.ketlane.engine.internal.algebra.Dense;
import io.ketlane.engine.internal.exact.ExactCircuits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.agrona.BitUtil;
import org.jspecify.annotations.Nullable;

/**
 * What a circuit's first columns should be: all of them for a unitary, some for an isometry, and one for a state.
 *
 * @param given the matrix, or the vector as a padded unit column
 * @param nearest the orthonormal columns that are nearest to it
 * @param deviation the operator distance between the two
 * @param source the gates of a target that came as a circuit
 */
public record SynthesisTarget(
        Dense given,
        Dense nearest,
        double deviation,
        @Nullable Circuit source) {
    /** Simulating a wider state's circuit, to check it, would take minutes. */
    private static final int MAX_STATE_QUBITS = 18;

    /**
     * A matrix that is unitary to within this, in each entry, was saved with about eight digits. It is accepted
     * whatever the fidelity.
     */
    private static final double ALWAYS_ACCEPTED = 1e-6;

    /**
     * A matrix that is further than this from an isometry is refused. Even rounding to two digits leaves one nearer.
     */
    private static final double NEVER_ACCEPTED = 0.05;

    private static final int MAX_NARROW_QUBITS = 5;

    /**
     * A matrix that is this near to its nearest isometry is accepted whatever the epsilon: only doubles part the two.
     */
    private static final double DEVIATION_OF_DOUBLES = 1e-12;

    public static SynthesisTarget of(ComplexMatrix matrix, AccuracyGoal goal) {
        if (Math.min(matrix.rows(), matrix.columns()) == 1 && matrix.rows() != matrix.columns()) {
            return ofState(matrix);
        }
        int size = matrix.rows();
        if (size < matrix.columns()
                || !BitUtil.isPowerOfTwo(size)
                || size < 2
                || size > 1 << ExactCircuits.MAX_QUBITS) {
            throw new InvalidInputException("a target is a vector, or has 2^n rows (1 to " + ExactCircuits.MAX_QUBITS
                    + " qubits) and no more columns than rows, not " + matrix);
        }
        Dense given = Dense.of(matrix);
        double deviation = deviation(given, goal);
        return new SynthesisTarget(
                given, deviation < 1e-14 ? given : Decompositions.JAVA.nearestIsometry(given), deviation, null);
    }

    public static SynthesisTarget of(Circuit circuit, ColumnSimulator simulator) {
        if (circuit.qubits() > ExactCircuits.MAX_QUBITS) {
            throw new InvalidInputException(
                    "a target has at most " + ExactCircuits.MAX_QUBITS + " qubits, not " + circuit.qubits());
        }
        Dense matrix = simulator.unitary(circuit);
        Circuit.Builder gates = Circuit.builder(circuit.qubits());
        circuit.operations().stream()
                .filter(Operation.Unitary.class::isInstance)
                .forEach(gates::add);
        // A circuit's dense gates need be unitary only to eight digits, so its matrix may be no better.
        double drift = IntStream.range(0, matrix.rows)
                .mapToDouble(r -> Math.abs(matrix.block(r, 0, 1, matrix.rows).length() - 1))
                .reduce(0, Math::max);
        Dense nearest = drift < 1e-14 ? matrix : Decompositions.JAVA.nearestIsometry(matrix);
        return new SynthesisTarget(nearest, nearest, 0, gates.build());
    }

    public int qubits() {
        return Integer.numberOfTrailingZeros(given.rows);
    }

    /** Whether a decomposition of it, or a product of its matrices, takes only milliseconds. */
    boolean isNarrow() {
        return qubits() <= MAX_NARROW_QUBITS;
    }

    boolean isUnitary() {
        return given.rows == given.columns;
    }

    /** Its nearest orthonormal columns, with more added to make this many. */
    Dense completed(int columns) {
        return columns == nearest.columns ? nearest : Decompositions.orthonormal(nearest, columns);
    }

    private static SynthesisTarget ofState(ComplexMatrix vector) {
        int length = vector.rows() * vector.columns();
        if (length > 1 << MAX_STATE_QUBITS) {
            throw new InvalidInputException("a state has at most " + (1 << MAX_STATE_QUBITS) + " amplitudes ("
                    + MAX_STATE_QUBITS + " qubits), not " + length);
        }
        int size = BitUtil.findNextPositivePowerOfTwo(length);
        double[] parts = Arrays.copyOf(vector.toInterleaved(), 2 * size);
        double largest = Arrays.stream(parts).map(Math::abs).reduce(0, Math::max);
        if (largest == 0 || !Double.isFinite(largest)) {
            throw new InvalidInputException("a state's amplitudes must be finite, and not all 0");
        }
        // Dividing by the largest first keeps the squares in range.
        double norm = Math.sqrt(
                Arrays.stream(parts).map(part -> Math.pow(part / largest, 2)).sum());
        Arrays.setAll(parts, i -> parts[i] / largest / norm);
        Dense state = Dense.ofInterleaved(size, 1, parts);
        return new SynthesisTarget(state, state, 0, null);
    }

    /** How far the singular values are from 1, after checking that the goal allows for it. */
    private static double deviation(Dense given, AccuracyGoal goal) {
        boolean square = given.rows == given.columns;
        Dense excess = Decompositions.JAVA.excess(square ? given.adjoint() : given);
        double entry = excess.largestPart();
        double deviation = entry < 1e-14 || !(entry < 1)
                ? entry
                : Arrays.stream(Decompositions.eigenvalues(excess))
                        .map(value -> Math.abs(Math.sqrt(Math.max(0, 1 + value)) - 1))
                        .reduce(0, Math::max);
        boolean byFidelity = entry <= ALWAYS_ACCEPTED || deviation * deviation / 2 <= 1 - goal.fidelity();
        boolean byEpsilon = deviation <= Math.max(goal.epsilon() / 2, DEVIATION_OF_DOUBLES);
        if (byFidelity && byEpsilon && deviation < NEVER_ACCEPTED) {
            return deviation;
        }
        throw new InvalidInputException(String.format(
                Locale.ROOT,
                "the target is not %s differs from the identity by up to %.3g%s",
                square ? "unitary: U U^H" : "an isometry: V^H V",
                entry,
                deviation < NEVER_ACCEPTED
                        ? "; if that is rounding, " + remedy(deviation, byFidelity, byEpsilon)
                        : ""));
    }

    private static String remedy(double deviation, boolean byFidelity, boolean byEpsilon) {
        List<String> options = new ArrayList<>();
        if (!byFidelity) {
            options.add("`fidelity(0." + "9".repeat((int) -Math.log10(deviation * deviation / 2)) + ")`");
        }
        if (!byEpsilon) {
            options.add("`epsilon(1e" + (int) Math.ceil(Math.log10(2 * deviation)) + ")`");
        }
        return String.join(" with ", options) + " would allow for it";
    }
}
