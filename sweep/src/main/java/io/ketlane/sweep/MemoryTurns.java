package io.ketlane.sweep;

import io.ketlane.engine.InvalidInputException;
import io.ketlane.internal.support.MemoryShortage;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/**
 * Lets the points of this process share its memory. They run side by side, but one that finds too little is run again
 * alone, after the others have given back what they keep. So a row never depends on what ran beside it.
 */
final class MemoryTurns {
    private static final ReadWriteLock TURNS = new ReentrantReadWriteLock();
    private static final Set<PointEvaluator> JOBS =
            Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

    private MemoryTurns() {}

    static void join(PointEvaluator job) {
        JOBS.add(job);
    }

    /** Once this returns, no other thread touches the job. */
    static void leave(PointEvaluator job) {
        TURNS.readLock().lock();
        try {
            JOBS.remove(job);
        } finally {
            TURNS.readLock().unlock();
        }
    }

    static Map<String, Object> run(PointEvaluator job, String[] point, long seed) {
        TURNS.readLock().lock();
        try {
            return job.run(point, seed);
        } catch (InvalidInputException e) {
            if (!MemoryShortage.caused(e)) {
                throw e;
            }
        } catch (OutOfMemoryError heapIsShared) {
            // Other points share the heap too, so this one is tried again alone.
        } finally {
            TURNS.readLock().unlock();
        }
        TURNS.writeLock().lock();
        try {
            List.copyOf(JOBS).forEach(PointEvaluator::releaseMemory);
            return job.run(point, seed);
        } finally {
            TURNS.writeLock().unlock();
        }
    }
}
