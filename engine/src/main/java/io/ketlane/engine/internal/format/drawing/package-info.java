/** Lays a circuit out in columns, and draws those as text or SVG. */
@NullMarked
package io.ketlane.engine.internal.format.drawing;

import org.jspecify.annotations.NullMarked;
