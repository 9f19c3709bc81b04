package io.ketlane.hhl.internal.solving;

import org.apache.commons.numbers.core.DD;

/**
 * What the rounds of refinement gave.
 *
 * @param y the problem's unknowns
 * @param answer the user's unknowns, which follow from y
 * @param standardErrors the answer's sampling errors, which are 0 without shots or noise. They are the last round's,
 *     since each round corrects those before it
 * @param reference the classical answer, for comparison only
 */
public record RefinedAnswer(DD[] y, DD[] answer, double[] standardErrors, DD[] reference, ReportData reportData) {}
