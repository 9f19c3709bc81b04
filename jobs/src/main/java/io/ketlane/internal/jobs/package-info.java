/** What each job takes, does and returns, whether a command or a point of a sweep asks for it. */
@NullMarked
package io.ketlane.internal.jobs;

import org.jspecify.annotations.NullMarked;
