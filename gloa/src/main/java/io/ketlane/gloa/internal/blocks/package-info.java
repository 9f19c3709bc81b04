/** Rewrites a block of a few qubits from its matrix. */
@NullMarked
package io.ketlane.gloa.internal.blocks;

import org.jspecify.annotations.NullMarked;
