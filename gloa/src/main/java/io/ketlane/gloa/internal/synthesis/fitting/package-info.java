/** Moves a circuit's angles towards a target, and leaves its gates where they are. */
@NullMarked
package io.ketlane.gloa.internal.synthesis.fitting;

import org.jspecify.annotations.NullMarked;
