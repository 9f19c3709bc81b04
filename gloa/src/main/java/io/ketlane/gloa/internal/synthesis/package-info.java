/**
 * Finds a circuit for a target. {@code SynthesisRun} offers the target's exact decomposition and its own gates, and
 * lets a search try to beat those where it has a hope. {@code BestSoFar} measures each circuit afresh, and keeps the
 * best.
 *
 * <p>The searches are {@code layouts}, {@code leaders} and {@code tcount}, over {@code search}, {@code fitting},
 * {@code scoring} and {@code kernel}. This group uses {@code devices} and {@code cliffordt}.
 */
@NullMarked
package io.ketlane.gloa.internal.synthesis;

import org.jspecify.annotations.NullMarked;
