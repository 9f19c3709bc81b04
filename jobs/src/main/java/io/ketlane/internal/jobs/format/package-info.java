/** Results as JSON and CSV. */
@NullMarked
package io.ketlane.internal.jobs.format;

import org.jspecify.annotations.NullMarked;
