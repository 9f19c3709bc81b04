/**
 * The shortest way to write a one-qubit gate in the one-qubit gates of a set. A <em>word</em> is a list of fixed gates,
 * in time order. {@code OneQubitWriter} is the entry.
 */
@NullMarked
package io.ketlane.gloa.internal.devices.words;

import org.jspecify.annotations.NullMarked;
