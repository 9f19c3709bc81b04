/** Finds a native BLAS, and multiplies complex matrices with it. */
@NullMarked
package io.ketlane.blas;

import org.jspecify.annotations.NullMarked;
