/**
 * Writes circuits in a gate set. {@code DeviceLowering} reduces gates to steps, {@code PairRuns} gives each run on a pair its fewest
 * entanglers, and then {@code WireGraph} with {@code GaugeSweep}, or {@code CliffordTWriter} for a finite set, writes what lies
 * between those.
 */
@NullMarked
package io.ketlane.gloa.internal.devices.translation;

import org.jspecify.annotations.NullMarked;
