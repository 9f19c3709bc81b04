package io.ketlane.hhl.internal.solving;

import io.ketlane.hhl.internal.algebra.SparseRows;
import io.ketlane.hhl.internal.classical.Conditioning;
import org.apache.commons.numbers.core.DD;

/**
 * A square or tall system M y = g that stands for a user's problem. Vectors are complex and interleaved. The unknowns
 * and the answer are kept in double-double, so that refinement is not held back by the rounding of its own residual.
 */
public interface Problem {
    SparseRows matrix();

    Conditioning conditioning();

    /** Whether M is Hermitian, to within rounding. */
    boolean isHermitian();

    /** Whether M and g are real, so that y is. */
    boolean isReal();

    /** g. */
    double[] rightSide();

    /** {@code g − M y}, computed from the user's own numbers, and for a tall M, multiplied by M†. */
    double[] residual(DD[] y);

    /** What y means to the user. It is linear in y. */
    DD[] answer(DD[] y);

    /** The answer's standard errors, from independent errors in y. */
    double[] standardErrors(double[] variances);

    /** The most error that y can have by this problem's own measure, over what a relative tolerance allows. */
    double excess(double tolerance, DD[] y, double[] residual);

    /**
     * The base-2 logarithm of the factor from M to the user's matrix, if that is all that they differ by, or else 0.
     */
    default int exponent() {
        return 0;
    }

    /** The share of the tolerance that refinement aims for. */
    default double aim() {
        return 1;
    }

    /** The same problem, scaled as QSVT would have it, to tell what that method would need. */
    default Problem forQsvt() {
        return this;
    }

    /** The end of a refusal, if the user can make the problem easier. */
    default String advice() {
        return "";
    }
}
