/** The search over Clifford+T, for the fewest T gates. */
@NullMarked
package io.ketlane.gloa.internal.clifford;

import org.jspecify.annotations.NullMarked;
