/**
 * OpenQASM, in and out. Text becomes tokens ({@code Lexer}), then a tree ({@code StatementParser}), which
 * {@code QasmReader} runs to collect a circuit.
 */
@NullMarked
package io.ketlane.engine.internal.format.qasm;

import org.jspecify.annotations.NullMarked;
