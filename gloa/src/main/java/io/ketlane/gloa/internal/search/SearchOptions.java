package io.ketlane.gloa.internal.search;

import io.ketlane.engine.Backend;
import io.ketlane.gloa.Synthesizer;
import io.ketlane.gloa.internal.gates.Alphabet;
import java.util.function.Consumer;

/** What a {@link Synthesizer} was built with. */
public record SearchOptions(
        Alphabet gates,
        Synthesizer.Method method,
        GloaParameters gloa,
        double fidelity,
        int maxGates,
        double patience,
        long timeLimitNanos,
        long seed,
        int threads,
        Backend backend,
        Consumer<Found> progress) {
/** The same for one target. */
public SearchOptions with(double least, long nanosLeft, Consumer<Found> listener) {
 return new SearchOptions(gates, method, gloa, least, maxGates, patience, nanosLeft, seed, threads, backend, listener);
}}
