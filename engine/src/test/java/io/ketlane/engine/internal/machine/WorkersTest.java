package io.ketlane.engine.internal.machine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.atomic.AtomicLong;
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
