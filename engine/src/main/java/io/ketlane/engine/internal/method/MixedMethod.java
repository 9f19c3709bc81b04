package io.ketlane.engine.internal.method;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.internal.noise.Noise;
import org.jspecify.annotations.Nullable;

/** A method that follows all the outcomes of noise and of mid-circuit measurements at once, and so is exact. */
public non-sealed interface MixedMethod extends Method {
    /**
     * Runs a circuit that has no parameters, and that {@link #assess} has accepted.
     *
     * @param initial the interleaved amplitudes to start from, or null for |0…0⟩
     */
    MixedState run(Circuit circuit, Noise noise, double @Nullable [] initial);
}
