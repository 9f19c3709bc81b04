/** Turns a solver's circuit into CX and one-qubit gates, and counts them. */
@NullMarked
package io.ketlane.hhl.internal.compiling;

import org.jspecify.annotations.NullMarked;
