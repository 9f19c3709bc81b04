/**
 * Writes any one-qubit gate over Clifford+T to a given accuracy, by the number theory of Z[√2] and Z[ω], where ω is
 * exp(iπ/4). The conjugate x• of a number has -√2 in place of √2. A unitary's conjugate is a unitary too, so each search
 * looks for numbers that lie near a target while their conjugates stay small.
 */
@NullMarked
package io.ketlane.gloa.internal.cliffordt;

import org.jspecify.annotations.NullMarked;
