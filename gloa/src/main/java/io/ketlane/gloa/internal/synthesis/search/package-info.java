/** What every search shares: its options, its deadline, and its best circuit so far. */
@NullMarked
package io.ketlane.gloa.internal.synthesis.search;

import org.jspecify.annotations.NullMarked;
