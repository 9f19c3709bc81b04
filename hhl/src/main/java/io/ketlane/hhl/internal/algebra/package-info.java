/** The classical arithmetic around the circuit: spectra, and vectors in double-double. */
@NullMarked
package io.ketlane.hhl.internal.algebra;

import org.jspecify.annotations.NullMarked;
