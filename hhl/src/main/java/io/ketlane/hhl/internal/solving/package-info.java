/** Brings a system into Hermitian form, reads the circuit's answer, and refines it round by round. */
@NullMarked
package io.ketlane.hhl.internal.solving;

import org.jspecify.annotations.NullMarked;
