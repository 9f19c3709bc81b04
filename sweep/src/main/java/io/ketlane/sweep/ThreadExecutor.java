package io.ketlane.sweep;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;

/** Computes points on this machine. Only a few batches are ever in flight, so memory does not grow with the grid. */
final class ThreadExecutor {
    /** Long enough to outweigh handing a batch over, and short enough that little is lost to a kill. */
    private static final long BATCH_NANOS = 20_000_000;

    private static final int MAX_BATCH = 2_048;
    private static final int BATCHES_PER_THREAD = 4;

    private final Study study;
    private final Resources resources;
    private final int sideBySide;
    private final int threadsPerPoint;
    private final Queue<PointRunner> idle = new ConcurrentLinkedQueue<>();
    private volatile int batch = 1;

    ThreadExecutor(Study study, Resources resources, int sideBySide, int threadsPerPoint) {
        this.study = study;
        this.resources = resources;
        this.sideBySide = sideBySide;
        this.threadsPerPoint = threadsPerPoint;
    }

    void run(long first, Consumer<Rows> sink) {
        Deque<Future<Rows>> window = new ArrayDeque<>();
        try (ExecutorService pool = Executors.newFixedThreadPool(sideBySide)) {
            try {
                for (long next = first; next < study.points() || !window.isEmpty(); ) {
                    if (next < study.points() && window.size() < BATCHES_PER_THREAD * sideBySide) {
                        long start = next;
                        int count = (int) Math.min(batch, study.points() - next);
                        window.add(pool.submit(() -> compute(start, count)));
                        next += count;
                    } else {
                        sink.accept(window.remove().get());
                    }
                }
            } finally {
                // This interrupts the points under way, and closing the pool then waits for them to end.
                pool.shutdownNow();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw Sweep.cancellation();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
        } finally {
            idle.forEach(PointRunner::close);
        }
    }

    private Rows compute(long first, int count) {
        PointRunner waiting = idle.poll();
        PointRunner runner = waiting == null ? new PointRunner(study, resources, threadsPerPoint) : waiting;
        long start = System.nanoTime();
        try {
            Rows rows = runner.run(first, count);
            // Failures are quick, and say nothing of how long the next points will take.
            batch = rows.failed > 0
                    ? Math.min(count, 16)
                    : Math.clamp(
                            count * BATCH_NANOS / (System.nanoTime() - start + 1), 1, Math.min(2 * count, MAX_BATCH));
            return rows;
        } finally {
            idle.add(runner);
        }
    }
}
