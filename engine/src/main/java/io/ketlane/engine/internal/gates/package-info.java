/** The algebra of gates: their matrices, and exact rewriting in simpler ones. Synthesis and HHL use it too. */
@NullMarked
package io.ketlane.engine.internal.gates;

import org.jspecify.annotations.NullMarked;
