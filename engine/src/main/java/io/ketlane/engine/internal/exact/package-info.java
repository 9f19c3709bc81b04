/** Exact decompositions of unitaries, isometries and states into CX and one-qubit gates, with no search. */
@NullMarked
package io.ketlane.engine.internal.exact;

import org.jspecify.annotations.NullMarked;
