package io.ketlane.internal.jobs;

import io.ketlane.engine.NoiseMethod;
import io.ketlane.engine.NoiseModel;

/**
 * A noise model, and how to simulate it.
 *
 * @param trajectories how many runs average noise or mid-circuit outcomes
 */
public record NoiseSettings(NoiseModel model, NoiseMethod method, int trajectories) {
    public static final NoiseSettings DEFAULT = new NoiseSettings(NoiseModel.NONE, NoiseMethod.TRAJECTORIES, 1_000);
}
