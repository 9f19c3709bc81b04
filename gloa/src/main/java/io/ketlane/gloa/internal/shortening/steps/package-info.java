/** The form in which circuits are shortened: CX, one-qubit Cliffords and rotations, between walls that stay put. */
@NullMarked
package io.ketlane.gloa.internal.shortening.steps;

import org.jspecify.annotations.NullMarked;
