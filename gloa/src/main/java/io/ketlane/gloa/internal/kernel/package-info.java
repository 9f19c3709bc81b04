/** The inner loops of synthesis, in SIMD and in plain Java. */
@NullMarked
package io.ketlane.gloa.internal.kernel;

import org.jspecify.annotations.NullMarked;
