/**
 * Noise as the runtime needs it. A {@code Noise} says which channels follow which gates, and {@code NoiseSites} puts them
 * on one circuit. The result is a {@code NoisySequence}: gates, each with the {@code ErrorProcess}es that follow it.
 */
@NullMarked
package io.ketlane.engine.internal.noise;

import org.jspecify.annotations.NullMarked;
