/** Turns gates into a plan, in three steps with a package each: lowering, scheduling and tables. */
@NullMarked
package io.ketlane.engine.internal.plan;

import org.jspecify.annotations.NullMarked;
