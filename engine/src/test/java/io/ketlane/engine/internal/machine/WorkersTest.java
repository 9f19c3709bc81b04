package io.ketlane.engine.internal.machine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class WorkersTest {
    @Test
    void whateverATaskThrowsReachesTheCallerAndTheWorkersGoOn() {
        try (Workers workers = new Workers(3)) {
            CyclicBarrier everyThread = new CyclicBarrier(3);
            assertThatThrownBy(() ->
                            workers.forEach(3, (_, _) -> WorkersTest.<RuntimeException>failUndeclared(everyThread)))
                    .isInstanceOf(IOException.class);
            AtomicLong sum = new AtomicLong();
            workers.forEach(1_000, (_, index) -> sum.addAndGet(index));
            assertThat(sum).hasValue(499_500);
        }
    }

    @Test
    void helpersSeeTheInterruptOfACallerThatWaitsForThem() {
        Thread caller = Thread.currentThread();
        AtomicBoolean joined = new AtomicBoolean();
        AtomicLong misses = new AtomicLong();
        try (Workers workers = new Workers(2)) {
            caller.interrupt();
            workers.forEach(2, (worker, _) -> {
                joined.compareAndSet(false, worker > 0);
                while (!joined.get()) {
                    Thread.onSpinWait();
                }
                for (int look = 0; worker > 0 && look < 20; look++) {
                    LockSupport.parkNanos(1_000_000);
                    misses.addAndGet(caller.isInterrupted() ? 0 : 1);
                }
            });
        }
        assertThat(Thread.interrupted()).isTrue();
        assertThat(misses).hasValue(0);
    }

    @Test
    void aHelperOfAHelperIsStoppedByTheOutermostCaller() {
        Thread caller = Thread.currentThread();
        CountDownLatch everyThread = new CountDownLatch(4);
        AtomicLong stopped = new AtomicLong();
        Workers.Task innermost = (_, _) -> {
            everyThread.countDown();
            while (everyThread.getCount() > 0) {
                Thread.onSpinWait();
            }
            caller.interrupt();
            assertThatThrownBy(Interrupts::check).isInstanceOf(CancellationException.class);
            stopped.incrementAndGet();
        };
        try (Workers outer = new Workers(2)) {
            outer.forEach(2, (_, _) -> {
                try (Workers inner = new Workers(2)) {
                    inner.forEach(2, innermost);
                }
            });
        }
        assertThat(Thread.interrupted()).isTrue();
        assertThat(stopped).hasValue(4);
    }

    @Test
    void aSweepRunsEachIndexOnceWhateverTheirNumber() {
        try (Workers workers = new Workers(5)) {
            for (int count = 0; count < 300; count++) {
                AtomicIntegerArray runs = new AtomicIntegerArray(count);
                workers.sweep(count, (_, index) -> runs.incrementAndGet((int) index));
                assertThat(IntStream.range(0, count).map(runs::get).allMatch(times -> times == 1))
                        .isTrue();
            }
        }
    }

    @Test
    void subnormalsAreZeroInASweepAndNowhereElse() {
        assumeTrue(System.getProperty("os.name").equals("Linux")
                && System.getProperty("os.arch").equals("amd64"));
        float[] halves = new float[64];
        Workers.Task halve = (_, index) -> halves[(int) index] /= 2;
        try (Workers workers = new Workers(3)) {
            Arrays.fill(halves, Float.MIN_NORMAL);
            workers.sweep(halves.length, halve);
            assertThat(halves).containsOnly(0);
            assertThatThrownBy(() -> workers.sweep(halves.length, (_, _) -> {
                        throw new IllegalStateException();
                    }))
                    .isInstanceOf(IllegalStateException.class);
            Arrays.fill(halves, Float.MIN_NORMAL);
            workers.forEach(halves.length, halve);
            assertThat(Float.floatToRawIntBits(halves[0])).isEqualTo(1 << 22);
            assertThat(halves).containsOnly(halves[0]);
        }
    }

    @SuppressWarnings("unchecked")
    private static <T extends Throwable> void failUndeclared(CyclicBarrier barrier) throws T {
        try {
            barrier.await();
            throw new IOException("checked");
        } catch (Exception e) {
            throw (T) e;
        }
    }
}
