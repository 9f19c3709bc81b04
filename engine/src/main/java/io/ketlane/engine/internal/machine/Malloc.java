package io.ketlane.engine.internal.machine;

import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/**
 * The C library's allocator. An arena would zero its memory on one thread before huge pages could be asked for, and
 * closing a shared one pauses every thread.
 */
final class Malloc {
    private static final int MADV_HUGEPAGE = 14;
    private static final MemorySegment MALLOC = CLibrary.find("malloc").orElseThrow();
    private static final MemorySegment FREE = CLibrary.find("free").orElseThrow();
    private static final @Nullable MemorySegment MADVISE =
            CLibrary.find("madvise").orElse(null);

    private Malloc() {}

    /** Gives 0 if the system refuses. */
    static long allocate(long bytes) {
        return CLibrary.call(MALLOC, bytes, 0, 0);
    }

    static void free(long pointer) {
        CLibrary.call(FREE, pointer, 0, 0);
    }

    /** For Linux only. */
    static void askForHugePages(long address, long bytes) {
        if (MADVISE != null) {
            CLibrary.call(MADVISE, address, bytes, MADV_HUGEPAGE);
        }
    }
}
