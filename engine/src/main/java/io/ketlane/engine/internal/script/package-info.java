/** What a circuit file can say beyond a list of operations, and how its reader hands that to the engine. */
@NullMarked
package io.ketlane.engine.internal.script;

import org.jspecify.annotations.NullMarked;
