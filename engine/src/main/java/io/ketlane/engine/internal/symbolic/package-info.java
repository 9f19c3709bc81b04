/** The expressions inside angles: their values and their derivatives. */
@NullMarked
package io.ketlane.engine.internal.symbolic;

import org.jspecify.annotations.NullMarked;
