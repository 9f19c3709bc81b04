/** Runs a job over a grid, resumably. Start from {@link io.ketlane.sweep.Sweep#builder}. */
@NullMarked
package io.ketlane.sweep;

import org.jspecify.annotations.NullMarked;
