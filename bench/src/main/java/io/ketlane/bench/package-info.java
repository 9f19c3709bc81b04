/** The bench command. Its flags and files are public; its classes are not. */
@NullMarked
package io.ketlane.bench;

import org.jspecify.annotations.NullMarked;
