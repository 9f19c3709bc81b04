/** The numbers that passes read, as functions of a circuit's parameters. */
@NullMarked
package io.ketlane.engine.internal.plan.tables;

import org.jspecify.annotations.NullMarked;
