/** Scales a system, sets up a method's circuit for it, and refines the answer round by round. */
@NullMarked
package io.ketlane.hhl.internal.solving;

import org.jspecify.annotations.NullMarked;
