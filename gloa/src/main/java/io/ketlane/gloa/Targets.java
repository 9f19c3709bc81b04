package io.ketlane.gloa;

import io.ketlane.engine.Complex;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.Gate;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.gloa.internal.synthesis.SynthesisRun;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.agrona.BitUtil;

/** Well-known unitaries. A name supplies only a matrix, which the search treats like any other. */
public final class Targets {
    static final int MAX_QUBITS = SynthesisRun.MAX_SEARCHED_QUBITS;
    /** A matrix saved with eight digits or so is still meant as a unitary. */
    private static final double TOLERANCE = 1e-6;

    private Targets() {}

    /** The names that {@link #named} knows. */
    public static List<String> names() {
        return List.of(
                "cx",
                "cz",
                "swap",
                "toffoli",
                "ccz",
                "fredkin",
                "peres",
                "toffoli4",
                "toffoli5",
                "qft2",
                "qft3",
                "qft4",
                "qft5");
    }

    /** The matrix as textbooks print it, so that the controls are the most significant qubits. */
    public static Optional<ComplexMatrix> named(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        return Optional.ofNullable(
                switch (lower) {
                    case "cx", "cnot" -> flipLast(4);
                    case "toffoli", "ccx" -> flipLast(8);
                    case "toffoli4" -> flipLast(16);
                    case "toffoli5" -> flipLast(32);
                    case "cz" -> negateLast(4);
                    case "ccz" -> negateLast(8);
                    case "swap" -> Gate.SWAP.matrix();
                    case "fredkin" -> permutation(8, i -> i == 5 || i == 6 ? 11 - i : i);
                    case "peres" -> permutation(8, i -> i ^ (i >= 6 ? 1 : 0) ^ (i >= 4 ? 2 : 0));
                    case "qft2", "qft3", "qft4", "qft5" -> fourier(1 << (lower.charAt(3) - '0'));
                    default -> null;
                });
    }

    /** The number of qubits of a target to fit or score circuits against, after checking that it is one. */
    static int qubitsOf(ComplexMatrix target) {
        int size = target.rows();
        if (size != target.columns() || !BitUtil.isPowerOfTwo(size) || size < 2 || size > 1 << MAX_QUBITS) {
            throw new InvalidInputException(
                    "a target is 2x2, 4x4, 8x8, 16x16 or 32x32 (1 to " + MAX_QUBITS + " qubits), not " + target);
        }
        double error = target.unitarityError();
        if (!(error <= TOLERANCE)) {
            throw new InvalidInputException(String.format(
                    Locale.ROOT,
                    "the target is not unitary: U U^H differs from the identity by up to %.3g, and the limit is 1e-6",
                    error));
        }
        return Integer.numberOfTrailingZeros(size);
    }

    private static ComplexMatrix flipLast(int size) {
        return permutation(size, i -> i >= size - 2 ? i ^ 1 : i);
    }

    private static ComplexMatrix negateLast(int size) {
        return ComplexMatrix.of(size, size, (r, c) -> r == c ? Complex.of(r == size - 1 ? -1 : 1) : Complex.ZERO);
    }

    private static ComplexMatrix permutation(int size, IntUnaryOperator image) {
        return Gate.permutation(IntStream.range(0, size).map(image).toArray()).matrix();
    }

    private static ComplexMatrix fourier(int size) {
        return ComplexMatrix.of(
                size,
                size,
                (r, c) -> Complex.phase(Math.TAU * (r * c % size) / size).times(1 / Math.sqrt(size)));
    }
}
