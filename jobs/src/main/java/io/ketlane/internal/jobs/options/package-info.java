/**
 * The flags that commands and studies share. Each class of options reads the files that its flags name, and fills a
 * request.
 */
@NullMarked
package io.ketlane.internal.jobs.options;

import org.jspecify.annotations.NullMarked;
