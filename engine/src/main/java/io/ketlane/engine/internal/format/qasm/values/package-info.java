/**
 * OpenQASM 3's classical types, their values and operators, and the places that hold them. Errors here have no position.
 */
@NullMarked
package io.ketlane.engine.internal.format.qasm.values;

import org.jspecify.annotations.NullMarked;
