/** Builds HHL's circuits: the input state, the clock, the controlled evolution and the inversion. */
@NullMarked
package io.ketlane.hhl.internal.circuits;

import org.jspecify.annotations.NullMarked;
