/**
 * Scores many strings of basic gates by their trace fidelity to one target.
 *
 * <p>Each candidate's matrix starts as the target's adjoint, and is multiplied by the gates, so its trace gives the
 * fidelity. Most of that work is avoided. Each row has a <em>pending phase</em> beside the matrix, and a diagonal gate
 * changes only those. An X with no control stays pending too, as a renumbering of the rows. Any other gate rotates
 * pairs of rows, and the ratio of the two rows' pending phases goes into the rotation's coefficient.
 */
@NullMarked
package io.ketlane.gloa.internal.synthesis.scoring;

import org.jspecify.annotations.NullMarked;
