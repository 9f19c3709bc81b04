package io.ketlane.gloa.internal.cliffordt;

import io.ketlane.engine.Gate;
import io.ketlane.engine.InvalidInputException;
import io.ketlane.engine.internal.algebra.Matrix2;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes a one-qubit gate over Clifford+T, to an operator distance ε up to a phase. One input gives one word, on any
 * thread.
 *
 * <p>With L = log2(1/ε), a rotation about an axis of the Cliffords takes about 3L T gates, and any other gate about 7L,
 * or 3L from ε = 1e-5 up. A gate within ε of a word of up to about 2L T gates gets the shortest such word.
 */
public final class CliffordTWords {
    /** A smaller ε is taken as this, since a matrix of doubles says no more. */
    public static final double LEAST_EPSILON = 1e-15;

    /** Listing all gates near a general target takes time in proportion to 1/ε. */
    private static final double LEAST_EPSILON_FOR_LISTING = 1e-5;

    /**
     * The candidates for each coordinate in the first listing, which finds only a short word and takes next to no time.
     */
    private static final int FEW_CANDIDATES = 8;

    /** The candidates for each coordinate in the last listing, which finds a word for any gate. */
    private static final int MANY_CANDIDATES = 1 << 10;

    /** The share of ε for the magnitudes of a general gate's entries. */
    private static final double MAGNITUDE_SHARE = 0.2;

    /** The share for the first of its two rotations. The second gets whatever is left. */
    private static final double ROTATION_SHARE = 0.5;

    /**
     * A gate's word.
     *
     * @param gates from H, S, SDG, T, TDG, X, Y and Z, in time order
     * @param error the operator distance from the gate, up to a phase
     */
    public record Word(List<Gate> gates, double error) {
        public int tCount() {
            return (int) gates.stream()
                    .filter(gate -> gate.kind() == Gate.Kind.T || gate.kind() == Gate.Kind.TDG)
                    .count();
        }
    }

    private static final Comparator<Word> CHEAPEST = Comparator.comparingInt(Word::tCount)
            .thenComparingInt(word -> word.gates.size())
            .thenComparingDouble(Word::error);

    private final BigUnitary target;
    private final double epsilon;

    private CliffordTWords(BigUnitary target, double epsilon) {
        this.target = target;
        this.epsilon = epsilon;
    }

    /** A word within ε of a unitary, or of the nearest one to a matrix that was rounded. */
    public static Word of(Matrix2 gate, double epsilon) {
        if (!(epsilon >= 0)) {
            throw new InvalidInputException("the epsilon cannot be " + epsilon);
        } else if (!Arrays.stream(gate.toArray()).allMatch(Double::isFinite)
                || !(gate.toMatrix().unitarityError() < 0.1)) {
            throw new InvalidInputException("a gate to write over Clifford+T must be unitary");
        }
        return new CliffordTWords(BigUnitary.of(gate), Math.clamp(epsilon, LEAST_EPSILON, 1)).find();
    }

    private Word find() {
        int first = NearbyGates.exponentFor(FEW_CANDIDATES, epsilon);
        Word listed = cheapestListed(first, first);
        if (listed != null) {
            return listed;
        }
        OuterWords outer = OuterWords.of(target, epsilon / 2);
        BigUnitary core = outer.core(target);
        // Listing is skipped for a rotation about Z, for which the quicker method finds as few T gates.
        if (epsilon >= LEAST_EPSILON_FOR_LISTING && core.t().abs() > epsilon / 100) {
            listed = cheapestListed(first + 1, NearbyGates.exponentFor(MANY_CANDIDATES, epsilon));
        }
        return listed != null
                ? listed
                : word(outer.around(outer.rotations() == 1 ? nearlyDiagonal(core) : general(core)));
    }

    /** The best word at the first exponent in this range that has any. */
    private @Nullable Word cheapestListed(int firstExponent, int lastExponent) {
        for (int k = firstExponent; k <= lastExponent; k++) {
            Word best = cheapest(k);
            if (best != null) {
                // Exponent k has words of 2k - 3 to 2k T gates.
                return best.tCount() < 2 * k ? best : cheapest(k + 1);
            }
        }
        return null;
    }

    private @Nullable Word cheapest(int exponent) {
        return NearbyGates.within(target, epsilon, exponent).stream()
                .map(this::word)
                .min(CHEAPEST)
                .orElse(null);
    }

    /**
     * Approximates a gate by a rotation about Z. That may spend whatever of ε is left after the gate's own distance
     * from a diagonal.
     */
    private ExactGate nearlyDiagonal(BigUnitary gate) {
        BigComplex z = gate.u().direction();
        return ZRotations.approximate(z, epsilon - gate.distanceTo(new BigUnitary(z, BigComplex.ZERO)));
    }

    /**
     * Approximates any gate as a word with the right magnitudes between two rotations about Z, which set the phases.
     * Rotations by z on the left and w on the right multiply u by zw, and t by z†w.
     */
    private ExactGate general(BigUnitary gate) {
        ExactGate middle = MagnitudeApproximation.approximate(gate, MAGNITUDE_SHARE * epsilon);
        BigUnitary found = middle.toUnitary();
        BigComplex zSquared = gate.u()
                .times(found.u().adjoint())
                .times(gate.t().adjoint().times(found.t()))
                .direction();
        ExactGate left = ZRotations.approximate(zSquared.halfAngle(), ROTATION_SHARE * epsilon)
                .times(middle);
        return left.times(nearlyDiagonal(left.toUnitary().inverse().times(gate)));
    }

    private Word word(ExactGate gate) {
        return new Word(NormalForm.of(BlochMatrix.of(gate)), gate.toUnitary().distanceTo(target));
    }
}
