/**
 * Writes circuits in a gate set. {@code Translator} runs three stages.
 *
 * <p>{@code DeviceLowering} reduces operations to {@code DeviceStep}s. {@code PairRuns} then gives each run of gates on
 * a pair of qubits the fewest of the set's two-qubit gates. Last, the one-qubit gates between those are merged and
 * written: by {@code WireGraph}, {@code GaugeSweep} and {@code EntanglerVariants} for a set with a free angle, and by
 * {@code CliffordTWriter} for a finite set.
 */
@NullMarked
package io.ketlane.gloa.internal.devices.translation;

import org.jspecify.annotations.NullMarked;
