/** Rewrites a block of gates on a few qubits from its matrix: by decomposing it, by fitting angles, or by synthesis. */
@NullMarked
package io.ketlane.gloa.internal.shortening.blocks;

import org.jspecify.annotations.NullMarked;
