package io.ketlane.hhl.internal.classical;

import java.util.function.DoubleConsumer;

/**
 * When to give up on bounding a matrix's singular values.
 *
 * @param conditionLimit the search stops once the condition number is known to be at least this
 * @param workLimit the most multiplications to spend. About 10^9 take a second
 * @param listener is told a lower bound on the condition number, now and then during a long search
 */
public record ConditioningLimits(double conditionLimit, double workLimit, DoubleConsumer listener) {
    public ConditioningLimits upTo(double condition) {
        return new ConditioningLimits(Math.min(conditionLimit, condition), workLimit, listener);
    }
}
