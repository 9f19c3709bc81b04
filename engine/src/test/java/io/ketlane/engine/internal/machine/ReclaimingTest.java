package io.ketlane.engine.internal.machine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.CompiledCircuit;
import io.ketlane.engine.Complex;
import io.ketlane.engine.Observable;
import io.ketlane.engine.Simulator;
import io.ketlane.engine.StateVector;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class ReclaimingTest {
    private static final long MIB = 1 << 20;

    @Test
    void forgottenStatesAreFreedAndKeptOnesAreNot() {
        try (Simulator simulator = Simulator.builder().threads(1).build()) {
            StateVector kept = simulator.run(Circuit.builder(16).x(3).build());
            Allocation.collectForgotten();
            long before = MemoryBudget.PROCESS.held();
            long most = 0;
            for (int i = 0; i < 4_000; i++) {
                simulator.newState(16);
                most = Math.max(most, MemoryBudget.PROCESS.held() - before);
            }

            assertThat(most).isLessThan(600 * MIB);
            Allocation.collectForgotten();
            assertThat(MemoryBudget.PROCESS.held() - before).isLessThan(8 * MIB);
            assertThat(kept.amplitude(8)).isEqualTo(Complex.ONE);
        }
    }

    @Test
    void aSmallStateTakesOnlyItsSize() {
        try (Simulator simulator = Simulator.builder().threads(1).build()) {
            Allocation.collectForgotten();
            long before = MemoryBudget.PROCESS.held();
            List<StateVector> states =
                    Stream.generate(() -> simulator.newState(14)).limit(400).toList();
            assertThat(MemoryBudget.PROCESS.held() - before).isBetween(90 * MIB, 100 * MIB);
            states.forEach(StateVector::close);
            assertThat(MemoryBudget.PROCESS.held()).isLessThanOrEqualTo(before);
        }
    }

    @Test
    void aForgottenSimulatorsThreadsEnd() throws InterruptedException {
        Set<Thread> before = Thread.getAllStackTraces().keySet();
        List<StateVector> kept = new ArrayList<>();
        kept.add(Simulator.builder()
                .threads(4)
                .build()
                .run(Circuit.builder(18).h(17).build()));
        List<Thread> helpers = Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().startsWith("ketlane-") && !before.contains(thread))
                .toList();
        assertThat(helpers).hasSize(3);
        assertThat(kept.removeFirst().probability(17)).isCloseTo(0.5, within(1e-14));
        for (Thread helper : helpers) {
            while (!helper.join(Duration.ofMillis(20))) {
                System.gc();
            }
        }
    }

    /** Each state is unreachable from the caller while it is still being read. */
    @Test
    void aStateIsNeverFreedWhileInUse() {
        AtomicBoolean done = new AtomicBoolean();
        CompletableFuture<Void> collector = CompletableFuture.runAsync(() -> {
            while (!done.get()) {
                Allocation.collectForgotten();
                LockSupport.parkNanos(20_000_000);
            }
        });
        Observable sum = Observable.parse("Z0 + X16 + 2 Z15");
        try (Simulator simulator = Simulator.builder().threads(2).build()) {
            CompiledCircuit circuit =
                    simulator.compile(Circuit.builder(17).h(16).x(15).build());
            for (int i = 0; i < 500; i++) {
                assertThat(circuit.run().copy().expectation(sum)).isCloseTo(0, within(1e-14));
            }
        } finally {
            done.set(true);
            collector.join();
        }
    }
}
