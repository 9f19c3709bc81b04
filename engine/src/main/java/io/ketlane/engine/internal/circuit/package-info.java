/** What a circuit holds beside its list of operations, and where its final measurements begin. */
@NullMarked
package io.ketlane.engine.internal.circuit;

import org.jspecify.annotations.NullMarked;
