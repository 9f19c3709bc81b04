package io.ketlane.engine.internal.machine;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;

/**
 * The C library's allocator. An arena would zero its memory on one thread before huge pages could be asked for, and
 * closing a shared one pauses every thread.
 */
@SuppressWarnings("restricted")
final class Malloc {
    private static final int MADV_HUGEPAGE = 14;

    // One signature serves all three, since linking each new shape costs start-up time. C ignores surplus arguments.
    private static final MethodHandle CALL =
            Linker.nativeLinker().downcallHandle(FunctionDescriptor.of(JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_INT));

    private static final MemorySegment MALLOC =
            Linker.nativeLinker().defaultLookup().findOrThrow("malloc");
    private static final MemorySegment FREE =
            Linker.nativeLinker().defaultLookup().findOrThrow("free");

    private Malloc() {}

    /** Gives 0 if the system refuses. */
    static long allocate(long bytes) {
        return call(MALLOC, bytes, 0, 0);
    }

    static void free(long pointer) {
        call(FREE, pointer, 0, 0);
    }

    /** For Linux only. */
    static void askForHugePages(long address, long bytes) {
        call(Linker.nativeLinker().defaultLookup().findOrThrow("madvise"), address, bytes, MADV_HUGEPAGE);
    }

    private static long call(MemorySegment function, long first, long second, int third) {
        try {
            return (long) CALL.invokeExact(function, first, second, third);
        } catch (RuntimeException | Error e) {
            throw e;
        } catch (Throwable e) {
            throw new AssertionError("a downcall threw a checked exception", e);
        }
    }
}
