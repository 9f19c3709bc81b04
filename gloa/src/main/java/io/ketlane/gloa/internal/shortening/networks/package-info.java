/**
 * Shortens a circuit as a Pauli network: rotations about Paulis, and Cliffords that bring each to one qubit in turn.
 *
 * <p>This covers phase polynomials, which are networks whose Paulis commute, and relative-phase Toffolis, which are
 * networks that leave a Clifford for a later gate to undo. Nothing here is approximate, or changes an angle.
 */
@NullMarked
package io.ketlane.gloa.internal.shortening.networks;

import org.jspecify.annotations.NullMarked;
