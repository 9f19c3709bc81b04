/** The density-matrix method. The matrix is held as a state of twice the qubits, and channels are lowered to operators on it. */
@NullMarked
package io.ketlane.engine.internal.method.density;

import org.jspecify.annotations.NullMarked;
