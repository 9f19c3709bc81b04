/**
 * Linear systems and regression by a simulated circuit. Start from {@link io.ketlane.hhl.HhlSolver#builder} and
 * {@link io.ketlane.hhl.Regression#builder}.
 */
@NullMarked
package io.ketlane.hhl;

import org.jspecify.annotations.NullMarked;
