/**
 * Gives every target an answer: checks it, offers its exact decomposition and its own gates, lets a search try to beat
 * those where it has a hope, and measures each circuit afresh.
 */
@NullMarked
package io.ketlane.gloa.internal.synthesis;

import org.jspecify.annotations.NullMarked;
