/**
 * The parts of gates, circuits, angles and observables that are not API, for the readers, the writers and the runtime.
 * Java cannot show a member to some packages only, so {@code Friend} reaches them, and only this package uses it.
 */
@NullMarked
package io.ketlane.engine.internal.access;

import org.jspecify.annotations.NullMarked;
