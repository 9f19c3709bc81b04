/** The gates that a search may use, and what each means to the engine. */
@NullMarked
package io.ketlane.gloa.internal.devices.gates;

import org.jspecify.annotations.NullMarked;
