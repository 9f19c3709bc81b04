/** Runs plans on states, and reads sums and samples from them. {@code Engine} owns a simulator's resources. */
@NullMarked
package io.ketlane.engine.internal.run;

import org.jspecify.annotations.NullMarked;
