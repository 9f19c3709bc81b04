/** Turns OpenQASM's text into a tree. Start from {@code StatementParser}. */
@NullMarked
package io.ketlane.engine.internal.format.qasm.syntax;

import org.jspecify.annotations.NullMarked;
