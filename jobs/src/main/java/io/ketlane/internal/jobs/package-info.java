/**
 * Each job as an immutable request, a class that runs it, and an immutable result. A request holds values, not flags or
 * file names, so that a command, a study or a program can fill it. In a request, null stands for the library's default.
 */
@NullMarked
package io.ketlane.internal.jobs;

import org.jspecify.annotations.NullMarked;
