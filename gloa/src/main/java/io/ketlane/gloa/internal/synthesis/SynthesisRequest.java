package io.ketlane.gloa.internal.synthesis;

import io.ketlane.gloa.internal.synthesis.search.SearchOptions;
import java.util.function.Consumer;

/**
 * What a synthesizer asks of every target.
 *
 * @param options those of the search, whose fidelity and listener are set for each target
 * @param progress gets the best circuit so far
 */
public record SynthesisRequest(SearchOptions options, AccuracyGoal goal, Consumer<MeasuredCircuit> progress) {}
