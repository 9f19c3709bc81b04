package io.ketlane.gloa.internal.cliffordt;

import io.ketlane.engine.internal.algebra.Matrix2;
import java.util.ArrayList;
import java.util.List;

/**
 * Two words of at most one T gate each, between which a gate is simplest: {@code gate = after · core · before†}. For a
 * rotation about X the core is diagonal. For a product of two rotations, the magnitudes of its entries are exact.
 *
 * @param rotations how many rotations the core takes: 1, 2, or 3 for a general one
 */
record OuterWords(ExactGate after, ExactGate before, int rotations) {
    /** The squared lengths of the upper left entries of H and of HTH, less 1/2. */
    private static final double[] EXACT_LENGTHS = {0, Math.sqrt(0.125)};

    /** A word that takes the Z axis to another. */
    private record AxisWord(ExactGate word, Matrix2 matrix, int tCount) {}

    private static final List<AxisWord> AXES = axes();

    /** The best two words for a gate, when this much error may be spent on simplifying its core. */
    static OuterWords of(BigUnitary gate, double tolerance) {
        Matrix2 matrix = gate.toMatrix();
        OuterWords best = new OuterWords(ExactGate.IDENTITY, ExactGate.IDENTITY, 3);
        double least = Double.POSITIVE_INFINITY;
        for (AxisWord after : AXES) {
            Matrix2 left = after.matrix.adjoint().times(matrix);
            for (AxisWord before : AXES) {
                Matrix2 core = left.times(before.matrix);
                double u = core.get(0, 0).abs();
                double imbalance = Math.abs(u * u - 0.5);
                int rotations = Math.min(u, core.get(1, 0).abs()) <= tolerance ? 1 : rotations(imbalance, tolerance);
                // Ties go to the core whose entries are nearest to equal in magnitude, which leaves the most room to
                // approximate them.
                double cost = 4 * rotations + after.tCount + before.tCount + imbalance;
                if (cost < least) {
                    least = cost;
                    best = new OuterWords(
                            rotations == 1 && u < 0.5 ? after.word.times(ExactGate.X) : after.word,
                            before.word,
                            rotations);
                }
            }
        }
        return best;
    }

    BigUnitary core(BigUnitary gate) {
        return after.inverse().toUnitary().times(gate).times(before.toUnitary());
    }

    ExactGate around(ExactGate core) {
        return after.times(core).times(before.inverse());
    }

    private static int rotations(double imbalance, double tolerance) {
        for (double exact : EXACT_LENGTHS) {
            if (Math.abs(imbalance - exact) <= tolerance / 4) {
                return 2;
            }
        }
        return 3;
    }

    /** Z, X and Y, and then the six axes that lie midway between two of them. */
    private static List<AxisWord> axes() {
        List<ExactGate> cliffords =
                List.of(ExactGate.IDENTITY, ExactGate.H, ExactGate.powerOfT(2).times(ExactGate.H));
        List<ExactGate> words = new ArrayList<>(cliffords);
        for (ExactGate clifford : cliffords) {
            words.add(clifford.times(ExactGate.powerOfT(1)).times(ExactGate.H));
            words.add(clifford.times(ExactGate.powerOfT(-1)).times(ExactGate.H));
        }
        return words.stream()
                .map(word -> new AxisWord(word, word.toUnitary().toMatrix(), word.omegaPower() % 2))
                .toList();
    }
}
