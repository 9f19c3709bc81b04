/**
 * Circuits, and the simulator that runs them. Start from {@link io.ketlane.engine.Circuit#builder} and
 * {@link io.ketlane.engine.Simulator#builder}.
 */
@NullMarked
package io.ketlane.engine;

import org.jspecify.annotations.NullMarked;
