/** The command line. Its flags and JSON are public; its classes are not. */
@NullMarked
package io.ketlane.cli;

import org.jspecify.annotations.NullMarked;
