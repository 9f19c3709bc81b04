/** What both methods' circuits share, and their simulation by gates; and HHL's circuit, with its shortcut. */
@NullMarked
package io.ketlane.hhl.internal.circuits;

import org.jspecify.annotations.NullMarked;
