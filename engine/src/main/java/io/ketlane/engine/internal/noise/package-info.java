/**
 * Runs noise. An {@link io.ketlane.engine.internal.noise.ErrorProcess} is one channel, and a {@link
 * io.ketlane.engine.internal.noise.NoisySequence} is gates with the channels that follow them. Trajectories draw errors
 * along a sequence, and the density matrix lowers it to superoperators.
 */
@NullMarked
package io.ketlane.engine.internal.noise;

import org.jspecify.annotations.NullMarked;
