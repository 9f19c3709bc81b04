/** What every method shares: the options, the coupling, the clock and the best circuit so far. */
@NullMarked
package io.ketlane.gloa.internal.synthesis.search;

import org.jspecify.annotations.NullMarked;
