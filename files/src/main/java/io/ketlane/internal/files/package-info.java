/** The reader of JSON, which noise files, studies and benchmark results share. */
@NullMarked
package io.ketlane.internal.files;

import org.jspecify.annotations.NullMarked;
