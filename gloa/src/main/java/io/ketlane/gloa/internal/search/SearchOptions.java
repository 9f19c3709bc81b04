package io.ketlane.gloa.internal.search;

import io.ketlane.engine.Backend;
import io.ketlane.gloa.Synthesizer;
import io.ketlane.gloa.internal.gates.Alphabet;
import java.time.Duration;
import java.util.function.Consumer;

/** What a {@link Synthesizer} was built with. */
public record SearchOptions(
        Alphabet gates,
        Synthesizer.Method method,
        GloaParameters gloa,
        double fidelity,
        int maxGates,
        double patience,
        Duration timeLimit,
        long seed,
        int threads,
        Backend backend,
        Consumer<Found> progress) {
    /** The same for one target. */
    public SearchOptions with(double least, Consumer<Found> listener) {
        return new SearchOptions(
                gates, method, gloa, least, maxGates, patience, timeLimit, seed, threads, backend, listener);
    }
}
