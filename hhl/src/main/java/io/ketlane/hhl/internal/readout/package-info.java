/** Gets amplitudes from a solver's circuit: straight from the state, or from shots and noisy trajectories. */
@NullMarked
package io.ketlane.hhl.internal.readout;

import org.jspecify.annotations.NullMarked;
