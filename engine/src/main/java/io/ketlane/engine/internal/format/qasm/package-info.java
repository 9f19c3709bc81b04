/**
 * OpenQASM, in and out. An {@code Interpreter} runs the tree that {@code syntax} gives. {@code QasmReader} first runs it
 * on a {@code Recorder}, to list its operations. Where a measurement or an input decides too much for that, the program
 * becomes a {@code QasmScript}, which runs it again on a {@code LiveRun} for each branch of the shots.
 */
@NullMarked
package io.ketlane.engine.internal.format.qasm;

import org.jspecify.annotations.NullMarked;
