package io.ketlane.cli;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;

/**
 * The JVM announces the incubating Vector API on every start, and no flag stops it. So the Unix launcher starts it with
 * a filter on standard error, and passes the real stream as descriptor 3, to be put back here.
 */
@SuppressWarnings("restricted")
final class StandardError {
    private StandardError() {}

    static void restore() {
        if (!Boolean.getBoolean("ketlane.filteredStderr")) {
            return;
        }
        // The engine's signature for its own calls, so that start-up links one shape rather than two.
        MethodHandle call =
                Linker.nativeLinker().downcallHandle(FunctionDescriptor.of(JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_INT));
        MemorySegment dup2 = Linker.nativeLinker().defaultLookup().findOrThrow("dup2");
        try {
            var _ = (long) call.invokeExact(dup2, 3L, 2L, 0);
        } catch (Throwable e) {
            throw new AssertionError("a downcall threw", e);
        }
    }

    /** The launcher knows; Java can tell only of standard input and output together. */
    static boolean isTerminal() {
        return Boolean.getBoolean("ketlane.terminal");
    }
}
