package io.ketlane.engine.internal.run;

import io.ketlane.engine.internal.machine.Interrupts;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.ReentrantLock;

/**
 * Makes the calls on one engine take turns: {@code try (var _ = engine.lock.take()) { ... }}. Unlike a monitor, it lets an
 * interrupt end the wait behind another thread's long call.
 */
public final class EngineLock implements AutoCloseable {
    private final ReentrantLock lock = new ReentrantLock();

    /** What interrupted threads left for the holder to free. */
    private final Queue<Runnable> deferred = new ConcurrentLinkedQueue<>();

    /** Throws {@link CancellationException} if the thread would have to wait, and is interrupted. */
    public EngineLock take() {
        if (!takeUnlessInterrupted()) {
            throw Interrupts.cancellation();
        }
        return this;
    }

    /** Frees memory under the lock. An interrupted thread does not wait: the holder then does it, when its call ends. */
    public void free(Runnable release) {
        if (takeUnlessInterrupted()) {
            try {
                release.run();
            } finally {
                close();
            }
            return;
        }
        deferred.add(release);
        if (lock.tryLock()) {
            close();
        }
    }

    /** Gives the lock back. */
    @Override
    public void close() {
        if (lock.getHoldCount() > 1) {
            lock.unlock();
            return;
        }
        // More may be deferred between the last look at the queue and the unlocking.
        do {
            try {
                for (Runnable release = deferred.poll(); release != null; release = deferred.poll()) {
                    release.run();
                }
            } finally {
                lock.unlock();
            }
        } while (!deferred.isEmpty() && lock.tryLock());
    }

    private boolean takeUnlessInterrupted() {
        try {
            if (!lock.tryLock()) {
                lock.lockInterruptibly();
            }
            return true;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }
}
