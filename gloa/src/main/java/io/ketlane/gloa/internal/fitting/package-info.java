/** Moves a circuit's angles towards a target, and leaves its gates where they are. */
@NullMarked
package io.ketlane.gloa.internal.fitting;

import org.jspecify.annotations.NullMarked;
