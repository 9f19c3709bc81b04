/** The state-vector method: all 2^n amplitudes in native memory, with gates planned and run by the SIMD kernels. */
@NullMarked
package io.ketlane.engine.internal.method.vector;

import org.jspecify.annotations.NullMarked;
