/**
 * Shortens a circuit as a <em>Pauli network</em>: a list of rotations about Pauli strings, and the Cliffords that bring
 * each string to a single qubit, where its rotation can run.
 *
 * <p>Every Pauli here is written on the circuit's inputs, as a {@code Tableau} gives it. So a rotation keeps its Pauli
 * however the Cliffords around it change, and shortening is a search for fewer two-qubit Cliffords ({@code PauliLink}s)
 * that still give every rotation a place. {@code NetworkAnnealing} does that search, and {@code NetworkWriter} turns
 * its result back into gates.
 *
 * <p>This covers phase polynomials, which are networks whose Paulis commute, and relative-phase Toffolis, which are
 * networks that leave a Clifford for a later gate to undo. Only {@code PhaseFolding} and {@code SpiderNests} change an
 * angle.
 */
@NullMarked
package io.ketlane.gloa.internal.shortening.networks;

import org.jspecify.annotations.NullMarked;
