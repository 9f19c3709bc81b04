package io.ketlane.hhl.internal.solving;

import org.apache.commons.numbers.core.DD;

/**
 * What the rounds of refinement gave.
 *
 * @param y the problem's unknowns
 * @param answer what they mean to the user
 * @param standardErrors the answer's sampling errors, which are 0 without shots or noise. They are the last round's,
 *     since each round corrects those before it
 * @param reference the classical answer, for comparison only
 */
public record Refined(DD[] y, DD[] answer, double[] standardErrors, DD[] reference, Account account) {}
