/** Turns rows of data into well-conditioned normal equations, in two passes and without keeping them. */
@NullMarked
package io.ketlane.hhl.internal.regression;

import org.jspecify.annotations.NullMarked;
