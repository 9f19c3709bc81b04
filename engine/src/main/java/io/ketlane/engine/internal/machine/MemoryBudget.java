package io.ketlane.engine.internal.machine;

import java.util.OptionalInt;
import java.util.function.LongUnaryOperator;

/**
 * Decides whether more native memory fits. One budget serves every simulator of the process, because the system counts
 * memory only once it is written to: two threads that each asked it would both be told of the same room.
 */
public final class MemoryBudget {
    static final MemoryBudget PROCESS = new MemoryBudget(AvailableMemory::bytes, Allocation::collectForgotten);

    /** Left free for the JVM and the system. */
    private static final long RESERVE = 128 << 20;

    /** A request up to this size is not worth asking the system about. */
    public static final long SMALL = 4 << 20;

    /** But many are. This is well within the reserve. */
    private static final long MAX_UNASKED = 64 << 20;

    private static final long FIRST_COLLECTION = 256 << 20;

    private final LongUnaryOperator available;
    private final Runnable collector;

    private long held;

    /** The part of {@link #held} that the system does not count yet. */
    private long unwritten;

    private long unasked;
    private long nextCollection = FIRST_COLLECTION;

    /** {@code available} takes the bytes in use, and {@code collector} gives back those of forgotten buffers. */
    MemoryBudget(LongUnaryOperator available, Runnable collector) {
        this.available = available;
        this.collector = collector;
    }

    /** How many more bytes this process could take now. */
    public static long room() {
        return PROCESS.free();
    }

    /** Takes the bytes if they fit. They count as unwritten until {@link #written}. */
    synchronized boolean take(long bytes) {
        // A forgotten state is only a few bytes of heap, so the collector would see no reason to run by itself.
        if (held > nextCollection) {
            collect();
        }
        if (bytes <= SMALL && unasked + bytes <= MAX_UNASKED) {
            unasked += bytes;
        } else if (fits(bytes)) {
            unasked = 0;
        } else {
            return false;
        }
        held += bytes;
        unwritten += bytes;
        nextCollection = Math.max(nextCollection, bytes + FIRST_COLLECTION);
        return true;
    }

    synchronized void written(long bytes) {
        unwritten -= bytes;
    }

    /** Gives back bytes that were taken and written. */
    synchronized void give(long bytes) {
        held -= bytes;
        unasked = Math.max(0, unasked - bytes);
        nextCollection = Math.min(nextCollection, 2 * held + FIRST_COLLECTION);
    }

    synchronized long held() {
        return held;
    }

    private boolean fits(long bytes) {
        long free = free();
        if (bytes > free && bytes <= free + held) {
            collect();
            free = free();
        }
        return bytes <= free;
    }

    private synchronized long free() {
        long free = available.applyAsLong(held - unwritten) - unwritten - RESERVE;
        OptionalInt limit = Tuning.MAX_MEMORY_MIB.value();
        return Math.max(0, limit.isEmpty() ? free : Math.min(free, ((long) limit.getAsInt() << 20) - held));
    }

    /** Waiting for what is held to double keeps the collections few when all of it is in use. */
    private void collect() {
        collector.run();
        nextCollection = Math.max(FIRST_COLLECTION, 2 * held);
    }
}
