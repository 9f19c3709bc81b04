/** Reads, writes and draws circuits, and writes states. */
@NullMarked
package io.ketlane.engine.format;

import org.jspecify.annotations.NullMarked;
