/** The Group Leaders Optimization Algorithm as published, and restarts of it for any list of gates. */
@NullMarked
package io.ketlane.gloa.internal.synthesis.leaders;

import org.jspecify.annotations.NullMarked;
