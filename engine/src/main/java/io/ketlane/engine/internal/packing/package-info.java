/** A circuit as bytes, so that a sweep can fingerprint one that has no file, and send it to other machines. */
@NullMarked
package io.ketlane.engine.internal.packing;

import org.jspecify.annotations.NullMarked;
