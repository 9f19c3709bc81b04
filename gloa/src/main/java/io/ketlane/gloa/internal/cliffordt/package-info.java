/**
 * Writes any one-qubit gate over Clifford+T to a given accuracy. {@code CliffordTWords} is the entry. This group uses
 * no other.
 *
 * <p>It rests on the number theory of Z[√2] and Z[ω], where ω is exp(iπ/4). Here a number's <em>conjugate</em> has −√2
 * in place of √2, and its complex conjugate is called its <em>adjoint</em>. The conjugate of a unitary is a unitary
 * too. So each search looks for numbers that lie near a target while their conjugates stay small.
 */
@NullMarked
package io.ketlane.gloa.internal.cliffordt;

import org.jspecify.annotations.NullMarked;
