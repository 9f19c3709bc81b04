/**
 * Exact decompositions of gates, unitaries, isometries and states into CX and one-qubit gates, with no search.
 * {@code Elementary} takes any gate, and {@code ExactCircuits} any matrix. {@code RewriteStep} is the form in which
 * they, and the passes that shorten circuits, hold such gates.
 */
@NullMarked
package io.ketlane.engine.internal.exact;

import org.jspecify.annotations.NullMarked;
