/** Rewrites a block of a few qubits from its matrix. */
@NullMarked
package io.ketlane.gloa.internal.shortening.blocks;

import org.jspecify.annotations.NullMarked;
