/** What a module needs to offer a job as a command: how it is found, and where its words go. */
@NullMarked
package io.ketlane.internal.jobs.command;

import org.jspecify.annotations.NullMarked;
