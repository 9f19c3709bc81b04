package io.ketlane.engine.internal.machine;

import java.lang.ref.Cleaner;
import java.lang.ref.PhantomReference;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** A buffer's claim on memory and on the budget. It outlives a forgotten buffer, in order to give both back. */
final class Allocation extends PhantomReference<Buffer> {
    static final Cleaner CLEANER = Cleaner.create();

    private static final Set<Allocation> OPEN = ConcurrentHashMap.newKeySet();

    private final long pointer;
    private final long bytes;
    private final Cleaner.Cleanable cleanable;
    private volatile boolean written;

    /** Takes over a pointer, and bytes that were taken from the budget. */
    Allocation(Buffer owner, long pointer, long bytes) {
        super(owner, null);
        this.pointer = pointer;
        this.bytes = bytes;
        OPEN.add(this);
        cleanable = CLEANER.register(owner, this::free);
    }

    /** Frees every forgotten buffer now, rather than when the cleaner's thread gets to it. */
    static void collectForgotten() {
        System.gc();
        for (Allocation allocation : OPEN) {
            if (allocation.refersTo(null)) {
                allocation.free();
            }
        }
    }

    void markWritten() {
        if (!written) {
            written = true;
            MemoryBudget.PROCESS.written(bytes);
        }
    }

    void close() {
        cleanable.clean();
    }

    private void free() {
        if (OPEN.remove(this)) {
            Malloc.free(pointer);
            markWritten();
            MemoryBudget.PROCESS.give(bytes);
        }
    }
}
