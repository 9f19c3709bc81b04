/** Fits a circuit's angles to a target by least squares. The gates stay where they are. */
@NullMarked
package io.ketlane.gloa.internal.synthesis.fitting;

import org.jspecify.annotations.NullMarked;
