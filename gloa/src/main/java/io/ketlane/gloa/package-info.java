/** Finds a cheap circuit for a unitary. Start from {@link io.ketlane.gloa.Synthesizer#builder}. */
@NullMarked
package io.ketlane.gloa;

import org.jspecify.annotations.NullMarked;
