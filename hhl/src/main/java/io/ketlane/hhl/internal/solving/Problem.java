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

    /** The right side g. */
    double[] rightSide();

    /** {@code g − M y}, computed from the user's own numbers, and for a tall M, multiplied by M†. */
    double[] residual(DD[] y);

    /** The user's unknowns, such as a regression's coefficients. They are linear in y. */
    DD[] answer(DD[] y);

    /** The answer's standard errors, from independent errors in y. */
    double[] standardErrors(double[] variances);

    /**
     * The bound on y's relative error, by this problem's own measure, over the tolerance. At most 1 means converged.
     */
    double errorOverTolerance(double tolerance, DD[] y, double[] residual);

    /** If the user's matrix is M times a power of two, that power's exponent, and otherwise 0. */
    default int exponent() {
        return 0;
    }

    /** The fraction of the tolerance that refinement tries to reach, which may be tighter than convergence needs. */
    default double aim() {
        return 1;
    }

    /** The same problem, scaled as QSVT would have it, to tell what that method would need. */
    default Problem forQsvt() {
        return this;
    }

    /** What a refusal adds about how to make the problem easier, starting with a semicolon, or nothing. */
    default String advice() {
        return "";
    }
}
