/**
 * Writes circuits in a gate set. {@code Lowering} reduces gates to steps, {@code PairRuns} gives each run on a pair its fewest
 * entanglers, and then {@code Wiring} with {@code Gauges}, or {@code CliffordTWriter} for a finite set, writes what lies
 * between those.
 */
@NullMarked
package io.ketlane.gloa.internal.translation;

import org.jspecify.annotations.NullMarked;
