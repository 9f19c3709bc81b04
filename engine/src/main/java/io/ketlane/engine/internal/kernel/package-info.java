/** The loops over a state's memory, in SIMD and in plain Java. They know addresses, and nothing of gates. */
@NullMarked
package io.ketlane.engine.internal.kernel;

import org.jspecify.annotations.NullMarked;
