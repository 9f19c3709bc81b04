package io.ketlane.engine.internal.machine;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import org.jspecify.annotations.Nullable;

/**
 * Makes a thread treat subnormal numbers as 0 for a while. On many x86 processors each one costs over a hundred cycles,
 * and a circuit whose amplitudes cancel fills its state with them. Java has no such mode, so this sets the processor's
 * through C, on Linux and macOS. Elsewhere it does nothing.
 *
 * <p>Only the engine's own loops may run in this mode, since it breaks Java's rules of arithmetic.
 */
final class Subnormals {
    private static final int ENVIRONMENT_BYTES = 64;

    /** The SSE control register as Java sets it, less its sticky flags. */
    private static final int USUAL_MODE = 0x1F80;

    private static final int STICKY_FLAGS = 0x3F;
    private static final int FLUSH_INPUTS_AND_RESULTS = 0x8040;

    private static final MemorySegment USUAL = Arena.global().allocate(ENVIRONMENT_BYTES, Long.BYTES);
    private static final MemorySegment FLUSHING = Arena.global().allocate(ENVIRONMENT_BYTES, Long.BYTES);
    private static final @Nullable MemorySegment SET_ENVIRONMENT = prepare();

    private Subnormals() {}

    /** The caller must {@link #restore} before it blocks, returns or throws. */
    static void flush() {
        set(FLUSHING);
    }

    static void restore() {
        set(USUAL);
    }

    private static void set(MemorySegment environment) {
        if (SET_ENVIRONMENT != null) {
            CLibrary.call(SET_ENVIRONMENT, environment.address(), 0, 0);
        }
    }

    /** Fills both environments, and gives the function that sets one, if {@code fenv_t} is laid out as expected. */
    private static @Nullable MemorySegment prepare() {
        String system = System.getProperty("os.name");
        String architecture = System.getProperty("os.arch");
        MemorySegment get = CLibrary.find("fegetenv").orElse(null);
        if (get == null
                || !(architecture.equals("amd64") || architecture.equals("x86_64"))
                || !(system.equals("Linux") || system.startsWith("Mac"))) {
            return null;
        }
        CLibrary.call(get, USUAL.address(), 0, 0);
        int offset = system.equals("Linux") ? 28 : 4;
        if ((USUAL.get(ValueLayout.JAVA_INT_UNALIGNED, offset) & ~STICKY_FLAGS) != USUAL_MODE) {
            return null;
        }
        FLUSHING.copyFrom(USUAL).set(ValueLayout.JAVA_INT_UNALIGNED, offset, USUAL_MODE | FLUSH_INPUTS_AND_RESULTS);
        return CLibrary.find("fesetenv").orElse(null);
    }
}
