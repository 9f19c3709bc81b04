/** What each kind of gate is: its matrix, its names, and the call in a file that it is part of. */
@NullMarked
package io.ketlane.engine.internal.definition;

import org.jspecify.annotations.NullMarked;
