package io.ketlane.engine.internal.machine;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import io.ketlane.engine.InvalidInputException;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import org.agrona.BitUtil;

/**
 * Aligned native memory that starts out uninitialised. An arena would zero it on one thread before huge pages could be
 * asked for, and closing a shared one pauses every thread. The owner must not close it while a kernel runs.
 */
@SuppressWarnings("restricted")
public final class Buffer implements AutoCloseable {
    /** The widest cell, so that none lies across more cache lines than it must. */
    public static final int ALIGNMENT = 2 * BitUtil.CACHE_LINE_LENGTH;

    private static final long HUGE_PAGE = 2 << 20;
    private static final int MADV_HUGEPAGE = 14;
    private static final boolean LINUX = System.getProperty("os.name").equals("Linux");

    // One signature serves all three, since linking each new shape costs start-up time. C ignores surplus arguments.
    private static final MethodHandle CALL =
            Linker.nativeLinker().downcallHandle(FunctionDescriptor.of(JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_INT));

    private static final MemorySegment MALLOC =
            Linker.nativeLinker().defaultLookup().findOrThrow("malloc");
    private static final MemorySegment FREE =
            Linker.nativeLinker().defaultLookup().findOrThrow("free");

    private final long allocation;
    private final long address;
    private final long bytes;
    private boolean closed;

    public Buffer(long bytes) {
        // A block on one huge page is contiguous in physical memory too, so it spreads evenly over the cache's sets.
        boolean huge = LINUX && bytes >= HUGE_PAGE / 8;
        long alignment = huge ? HUGE_PAGE : ALIGNMENT;
        long rounded = BitUtil.align(bytes, alignment);
        this.bytes = bytes;
        allocation = call(MALLOC, rounded + alignment, 0, 0);
        if (allocation == 0) {
            throw new InvalidInputException(
                    "the system refused " + AvailableMemory.describe((double) bytes) + " of memory");
        }
        address = BitUtil.align(allocation, alignment);
        if (huge) {
            call(Linker.nativeLinker().defaultLookup().findOrThrow("madvise"), address, rounded, MADV_HUGEPAGE);
        }
    }

    public long bytes() {
        return bytes;
    }

    public boolean isClosed() {
        return closed;
    }

    /** The first byte's address, after checking that the buffer is open and holds {@code needed} bytes. */
    public long address(long needed) {
        if (closed) {
            throw new IllegalStateException("the memory is closed");
        }
        if (needed < 0 || needed > bytes) {
            throw new IndexOutOfBoundsException(needed + " bytes are needed of a buffer of " + bytes);
        }
        return address;
    }

    /** A bounds-checked view, which must not outlive the buffer. */
    public MemorySegment segment() {
        return Memory.ALL.asSlice(address(bytes), bytes);
    }

    @Override
    public void close() {
        if (!closed) {
            closed = true;
            call(FREE, allocation, 0, 0);
        }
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
