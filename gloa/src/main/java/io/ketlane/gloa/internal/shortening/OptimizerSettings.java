package io.ketlane.gloa.internal.shortening;

import io.ketlane.engine.Backend;
import io.ketlane.gloa.internal.devices.gates.AllowedGates;
import io.ketlane.gloa.internal.devices.translation.Translator;
import java.util.function.IntConsumer;

/**
 * The options of a shortening, which {@code Optimizer.Builder} describes.
 *
 * @param gloa whether GLOA proposes the layouts of blocks
 */
public record OptimizerSettings(
        AllowedGates gates,
        Translator translator,
        boolean gloa,
        double epsilon,
        double patience,
        int rounds,
        long seed,
        int threads,
        Backend backend,
        IntConsumer progress) {}
