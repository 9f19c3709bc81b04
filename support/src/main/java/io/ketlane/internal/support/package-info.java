/** Text decoding, atomic files, markup and seeds, for every module. */
@NullMarked
package io.ketlane.internal.support;

import org.jspecify.annotations.NullMarked;
