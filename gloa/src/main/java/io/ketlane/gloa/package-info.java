/**
 * Finds a cheap circuit for a unitary, or shortens a whole one. Start from {@link io.ketlane.gloa.Synthesizer#builder}
 * or {@link io.ketlane.gloa.Optimizer#builder}.
 */
@NullMarked
package io.ketlane.gloa;

import org.jspecify.annotations.NullMarked;
