/**
 * Runs a block encoding and its inverse in turn, up to millions of times, with a phase between. The encoding's gates
 * are planned once, and each query is then one pass over the state.
 */
@NullMarked
package io.ketlane.engine.internal.query;

import org.jspecify.annotations.NullMarked;
