/** The shortest way to write a one-qubit gate in the one-qubit gates of a set. */
@NullMarked
package io.ketlane.gloa.internal.devices.words;

import org.jspecify.annotations.NullMarked;
