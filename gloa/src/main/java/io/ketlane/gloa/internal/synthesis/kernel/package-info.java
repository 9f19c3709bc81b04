/** The inner loops of synthesis, in SIMD and in plain Java. */
@NullMarked
package io.ketlane.gloa.internal.synthesis.kernel;

import org.jspecify.annotations.NullMarked;
