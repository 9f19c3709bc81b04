/**
 * Scores strings of basic gates by their trace fidelity.
 *
 * <p>A gate multiplies the rows of a matrix, but its phases need not touch it: each row has one that waits. What is left of a
 * gate that is not diagonal is a rotation of pairs of rows, which takes in the ratio of their phases.
 */
@NullMarked
package io.ketlane.gloa.internal.synthesis.scoring;

import org.jspecify.annotations.NullMarked;
