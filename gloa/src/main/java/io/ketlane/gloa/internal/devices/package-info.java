/**
 * Fits a circuit to a device. {@code Routing} puts its two-qubit gates on a {@code CouplingGraph}, and
 * {@code Translation} writes it in a gate set.
 *
 * <p>{@code gates} describes gate sets, {@code words} writes one-qubit gates in them, and {@code translation} writes
 * whole circuits. This group uses only {@code cliffordt}.
 */
@NullMarked
package io.ketlane.gloa.internal.devices;

import org.jspecify.annotations.NullMarked;
