/** Reductions make a circuit smaller before a method sees it, and translate what is read back to the declared qubits. */
@NullMarked
package io.ketlane.engine.internal.reduce;

import org.jspecify.annotations.NullMarked;
