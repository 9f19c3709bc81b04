/**
 * Shortens a whole circuit. {@code ShorteningLoop} runs rounds. In each, {@code PassScheduler} chooses a
 * {@code RewritePass}, {@code Partition} cuts the circuit into regions, and {@code RegionRewriter} has the pass rewrite
 * them.
 *
 * <p>The passes' own methods are in {@code networks} and {@code blocks}, over {@code steps}. This group uses
 * {@code synthesis} and {@code devices}.
 */
@NullMarked
package io.ketlane.gloa.internal.shortening;

import org.jspecify.annotations.NullMarked;
