/** Reads qsim's circuit format. */
@NullMarked
package io.ketlane.engine.internal.format.qsim;

import org.jspecify.annotations.NullMarked;
