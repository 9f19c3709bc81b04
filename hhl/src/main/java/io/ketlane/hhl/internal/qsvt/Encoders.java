package io.ketlane.hhl.internal.qsvt;

import io.ketlane.hhl.Encoding;
import io.ketlane.hhl.internal.algebra.SparseRows;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;

/** Chooses a block encoding. The degree grows with α, and a query's cost with the terms, so it weighs their product. */
public final class Encoders {
    /** A scattered permutation is this much slower to simulate than a shift, and takes many more gates. */
    private static final double SCATTERING = 3;
    /** The automatic choice gives up on the Pauli encoding past this many terms. */
    private static final int FEW_PAULIS = 256;
    /** The dense encoding needs A's singular vectors, so for a sparse A it must be cheaper by this factor. */
    private static final double DENSE_SAVING = 256;

    private Encoders() {}

    /** Empty if the matrix is too large for this kind of encoding. {@code norm} is its largest singular value. */
    public static Optional<Encoder> choose(SparseRows matrix, Encoding kind, double norm) {
        return switch (kind) {
            case BANDED -> PermutationEncoder.byDiagonals(matrix);
            case SPARSE -> PermutationEncoder.byMatchings(matrix);
            case PAULI -> PauliEncoder.of(matrix, Integer.MAX_VALUE);
            case DENSE -> DenseEncoder.of(matrix, norm);
            case AUTO -> cheapest(matrix, norm);
        };
    }

    /** Why {@link #choose} found nothing. */
    public static String limit(SparseRows matrix, Encoding kind) {
        if (kind == Encoding.DENSE) {
            return "the dense encoding takes up to " + DenseEncoder.MAX_SIZE + " unknowns";
        }
        String terms = switch (kind) {
            case BANDED -> "diagonals";
            case PAULI -> "Pauli terms";
            default -> "entries in a row or column";
        };
        return "a block encoding of this size takes up to "
                + (1 << (Encoder.MAX_REGISTER_QUBITS - Encoder.indexQubits(matrix))) + " " + terms
                + ", and A has " + (kind == Encoding.BANDED || kind == Encoding.PAULI ? "more" : matrix.longestLine());
    }

    private static Optional<Encoder> cheapest(SparseRows matrix, double norm) {
        Optional<Encoder> dense = DenseEncoder.of(matrix, norm);
        Optional<Encoder> banded = PermutationEncoder.byDiagonals(matrix);
        int longest = matrix.longestLine();
        boolean bandedIsMinimal = banded.isPresent() && banded.get().weights.length <= longest;
        boolean mostlyFull = dense.isPresent() && 2 * longest > matrix.rows();
        Optional<Encoder> best = Stream.of(
                        PauliEncoder.of(matrix, FEW_PAULIS),
                        banded,
                        bandedIsMinimal || mostlyFull
                                ? Optional.<Encoder>empty()
                                : PermutationEncoder.byMatchings(matrix))
                .flatMap(Optional::stream)
                .min(Comparator.comparingDouble(Encoders::cost));
        boolean beatsDense = best.isPresent()
                && 2 * best.get().weights.length <= matrix.rows()
                && cost(best.get()) <= DENSE_SAVING * norm;
        return beatsDense ? best : dense.or(() -> best);
    }

    private static double cost(Encoder encoder) {
        return encoder.alpha() * encoder.weights.length * (encoder.kind == Encoding.SPARSE ? SCATTERING : 1);
    }
}
