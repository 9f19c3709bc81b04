package io.ketlane.engine.internal.machine;

import io.ketlane.engine.InvalidInputException;
import io.ketlane.internal.support.ByteSizes;
import io.ketlane.internal.support.MemoryShortage;
import java.lang.foreign.MemorySegment;
import org.agrona.BitUtil;
import org.jspecify.annotations.Nullable;

/**
 * Aligned native memory that starts out uninitialised. Closing frees it at once, and a forgotten one is freed after a
 * garbage collection. So whoever works on its address keeps it open, and ends with a {@link
 * java.lang.ref.Reference#reachabilityFence} on it or its owner.
 */
public final class Buffer implements AutoCloseable {
    /** The widest cell, so that none lies across more cache lines than it must. */
    public static final int ALIGNMENT = 2 * BitUtil.CACHE_LINE_LENGTH;

    private static final long HUGE_PAGE = 2 << 20;
    private static final long LARGE_BLOCK = HUGE_PAGE / 8;
    private static final boolean LINUX = System.getProperty("os.name").equals("Linux");

    private final long pointer;
    private final long address;
    private final long bytes;

    /** Null for a small temporary buffer. */
    private final @Nullable Allocation allocation;

    private boolean closed;

    private Buffer(long bytes, boolean onHugePages, boolean tracked) {
        if (bytes < 0 || bytes > Memory.ADDRESS) {
            throw new IllegalArgumentException("a buffer cannot have " + bytes + " bytes");
        }
        this.bytes = bytes;
        // Kernels find a block's cells by XOR with its address, and no block is larger than a huge page.
        long alignment = onHugePages
                ? HUGE_PAGE
                : tracked ? Math.clamp(Long.highestOneBit(bytes), ALIGNMENT, HUGE_PAGE) : ALIGNMENT;
        long rounded = BitUtil.align(bytes, alignment);
        if (tracked && !MemoryBudget.PROCESS.take(rounded)) {
            throw shortage(ByteSizes.describe((double) MemoryBudget.room()) + " is available");
        }
        pointer = Malloc.allocate(rounded + alignment);
        allocation = tracked ? new Allocation(this, pointer, rounded) : null;
        if (pointer == 0) {
            close();
            throw shortage("the system refused it");
        }
        address = BitUtil.align(pointer, alignment);
        if (onHugePages) {
            Malloc.askForHugePages(address, rounded);
        }
    }

    /** Memory of which a program may hold a great deal. Call {@link #markWritten} once all of it has been. */
    public static Buffer forState(long bytes) {
        return new Buffer(bytes, LINUX && bytes >= HUGE_PAGE, true);
    }

    /**
     * Memory of which a thread holds one or two. A block is rounded up to a huge page, which is contiguous in physical
     * memory too, and so spreads evenly over the cache's sets.
     */
    public static Buffer forWork(long bytes) {
        Buffer buffer = new Buffer(bytes, LINUX && bytes >= LARGE_BLOCK, true);
        buffer.markWritten();
        return buffer;
    }

    /** Memory that the caller is sure to close. Tracking a small one would take longer than the work done in it. */
    public static Buffer temporary(long bytes) {
        return bytes < LARGE_BLOCK ? new Buffer(bytes, false, false) : forWork(bytes);
    }

    /** Tells the budget that the system now counts this memory itself. */
    public void markWritten() {
        if (allocation != null) {
            allocation.markWritten();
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
        if (closed) {
            return;
        }
        closed = true;
        if (allocation == null) {
            Malloc.free(pointer);
        } else {
            allocation.close();
        }
    }

    private InvalidInputException shortage(String problem) {
        return new InvalidInputException(
                ByteSizes.describe((double) bytes) + " of memory is needed, but " + problem, new MemoryShortage());
    }
}
