/** Chooses what each command's report shows. */
@NullMarked
package io.ketlane.cli.pictures;

import org.jspecify.annotations.NullMarked;
