/**
 * The form in which circuits are shortened: CX, one-qubit Cliffords and rotations, between fences that nothing crosses.
 * It holds the conversion to and from circuits, and the simplest passes.
 */
@NullMarked
package io.ketlane.gloa.internal.shortening.steps;

import org.jspecify.annotations.NullMarked;
