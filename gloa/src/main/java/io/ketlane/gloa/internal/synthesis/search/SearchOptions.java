package io.ketlane.gloa.internal.synthesis.search;

import io.ketlane.engine.Backend;
import io.ketlane.gloa.internal.devices.gates.AllowedGates;
import java.time.Duration;
import java.util.function.Consumer;

/**
 * The options of a search, which {@code Synthesizer.Builder} describes.
 *
 * @param useGloa whether to run GLOA as published, in place of the memetic method
 */
public record SearchOptions(
        AllowedGates gates,
        boolean useGloa,
        GloaParameters gloa,
        double fidelity,
        int maxGates,
        double patience,
        Duration timeLimit,
        long seed,
        int threads,
        Backend backend,
        Consumer<FoundCircuit> progress) {
    /** The same for one target. */
    public SearchOptions with(double least, Consumer<FoundCircuit> listener) {
        return new SearchOptions(
                gates, useGloa, gloa, least, maxGates, patience, timeLimit, seed, threads, backend, listener);
    }
}
