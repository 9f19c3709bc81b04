package io.ketlane.hhl.internal.solving;

import io.ketlane.hhl.internal.algebra.Spectrum;
import org.apache.commons.numbers.core.DD;

/**
 * A Hermitian system H y = g that stands for a user's problem. Vectors y and g are complex and interleaved. They and the
 * answer are kept in double-double, so that refinement is not held back by the rounding of its own residual.
 */
public interface Problem {
    Spectrum spectrum();

    /** {@code g − H y}, computed from the user's own numbers. */
    double[] residual(DD[] y);

    /** What y means to the user. It is linear in y. */
    DD[] answer(DD[] y);

    /** Whether a change of y is within a relative tolerance, by this problem's own measure. */
    boolean isWithin(double tolerance, DD[] change, DD[] y);

    /** Whether H and g are real, so that y is. */
    boolean isReal();
}
