/** Reads observables as Ketlane, OpenFermion, Qiskit and PennyLane print them. */
@NullMarked
package io.ketlane.engine.internal.format.observable;

import org.jspecify.annotations.NullMarked;
