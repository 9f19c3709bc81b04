package io.ketlane.hhl.internal.solving;

import org.apache.commons.numbers.core.DD;

/**
 * What the rounds of refinement gave.
 *
 * @param y the solution of the Hermitian system
 * @param answer what that means to the user
 * @param standardErrors the answer's sampling errors, which are 0 without shots or noise
 * @param reference the classical answer, for comparison only
 */
public record Refined(DD[] y, DD[] answer, double[] standardErrors, DD[] reference, Account account) {}
