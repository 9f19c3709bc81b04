/** Shortens a whole circuit: cuts it into regions, and has each rewritten, round after round. */
@NullMarked
package io.ketlane.gloa.internal.shortening;

import org.jspecify.annotations.NullMarked;
