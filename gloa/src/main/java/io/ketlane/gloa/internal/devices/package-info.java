/** Fits a whole circuit to a device: to its gates, and to its coupling. */
@NullMarked
package io.ketlane.gloa.internal.devices;

import org.jspecify.annotations.NullMarked;
