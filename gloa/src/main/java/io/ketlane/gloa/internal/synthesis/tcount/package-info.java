/** The search over Clifford+T, for the fewest T gates. */
@NullMarked
package io.ketlane.gloa.internal.synthesis.tcount;

import org.jspecify.annotations.NullMarked;
