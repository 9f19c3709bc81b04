/** Reads tables and matrices as people save them. */
@NullMarked
package io.ketlane.files;

import org.jspecify.annotations.NullMarked;
