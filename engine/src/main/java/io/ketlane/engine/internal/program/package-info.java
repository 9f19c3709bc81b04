/**
 * Everything random that is built on a {@code State}, whichever method made it. A {@code Program} is a circuit as steps.
 * {@code BranchRunner} follows its measurements and conditions, {@code TrajectoryLoop} repeats it under noise, and a
 * {@code Tally} counts the outcomes.
 */
@NullMarked
package io.ketlane.engine.internal.program;

import org.jspecify.annotations.NullMarked;
