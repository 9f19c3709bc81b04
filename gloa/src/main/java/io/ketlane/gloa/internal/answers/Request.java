package io.ketlane.gloa.internal.answers;

import io.ketlane.gloa.internal.search.SearchOptions;
import io.ketlane.gloa.internal.search.Search;
import java.util.function.Consumer;
/**
 * What is asked of every target.
 *
 * @param options those of the search, whose fidelity and listener are set for each target
 * @param method runs the search that suits the options
 */
public record Request(SearchOptions options, Goal goal, Consumer<Search> method, Consumer<Answer> progress) {}
