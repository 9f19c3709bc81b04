/**
 * Gate sets and their gates: what a set allows, its two-qubit gates in one common form, and one-qubit gates as
 * quaternions. It also holds the small tools for circuits that the packages above it share.
 */
@NullMarked
package io.ketlane.gloa.internal.devices.gates;

import org.jspecify.annotations.NullMarked;
