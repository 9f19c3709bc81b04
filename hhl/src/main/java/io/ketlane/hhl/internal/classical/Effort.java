package io.ketlane.hhl.internal.classical;

import java.util.function.DoubleConsumer;

/**
 * When to give up on bounding a matrix's singular values.
 *
 * @param conditionLimit a condition number that would be of no use
 * @param workLimit the most products to spend, of which a second holds about 10^9
 * @param listener hears the least that the condition number can be, while a long search lasts
 */
public record Effort(double conditionLimit, double workLimit, DoubleConsumer listener) {
    public Effort upTo(double condition) {
        return new Effort(Math.min(conditionLimit, condition), workLimit, listener);
    }
}
