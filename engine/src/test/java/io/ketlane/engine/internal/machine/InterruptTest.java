package io.ketlane.engine.internal.machine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.ketlane.engine.Angle;
import io.ketlane.engine.Circuit;
import io.ketlane.engine.CompiledCircuit;
import io.ketlane.engine.Experiment;
import io.ketlane.engine.ExperimentOptions;
import io.ketlane.engine.NoiseModel;
import io.ketlane.engine.Observable;
import io.ketlane.engine.RandomCircuits;
import io.ketlane.engine.Reference;
import io.ketlane.engine.Simulator;
import io.ketlane.engine.StateVector;
import io.ketlane.engine.internal.algebra.Decompositions;
import io.ketlane.engine.internal.algebra.Dense;
import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each call here takes many seconds or never ends, and is stopped as soon as its stack shows that it is under way. */
@Timeout(120)
class InterruptTest {
    private static final Observable Z = Observable.parse("Z0");
    private static final NoiseModel NOISE = NoiseModel.parse("depolarizing=0.02,amplitude_damping=0.01");
    private static final Circuit DEEP = layers(24, 200);
    private static final long BILLION = 1_000_000_000;

    private final Simulator simulator = Simulator.builder().threads(2).build();

    /** A long call, and a class that is on its stack once the work is under way. */
    record LongCall(String name, String busyIn, Consumer<Simulator> body) {
        @Override
        public String toString() {
            return name;
        }
    }

    static Stream<LongCall> longCalls() {
        Circuit small = layers(6, 20);
        Circuit.Builder measuring = Circuit.builder(14).register("c", 1);
        IntStream.range(0, 5_000).forEach(i -> measuring.h(i % 14).measure(i % 14, 0));
        Circuit branching = measuring.build();
        return Stream.of(
                new LongCall("a run", "Executor", simulator -> simulator.run(DEEP)),
                new LongCall(
                        "planning",
                        "Lowerer",
                        simulator -> repeat(() -> {
                            simulator.compile(DEEP).explain();
                            simulator.newState(1).close();
                        })),
                new LongCall("a run in one block", "Executor", simulator -> {
                    try (StateVector state = simulator.newState(8)) {
                        CompiledCircuit compiled = simulator.compile(layers(8, 100));
                        repeat(() -> compiled.applyTo(state));
                    }
                }),
                new LongCall("a gradient", "AdjointPass", simulator -> {
                    Circuit circuit = Circuit.builder(16)
                            .ry(Angle.parameter("a"), 0)
                            .append(layers(16, 40))
                            .build();
                    CompiledCircuit compiled = simulator.compile(circuit);
                    repeat(() -> compiled.gradient(Z, 1));
                }),
                new LongCall(
                        "a batch",
                        "Executor",
                        simulator ->
                                simulator.compile(DEEP).batch(new double[2][0]).expectations(Z)),
                new LongCall(
                        "small trajectories",
                        "TrajectoryWorker",
                        simulator -> simulator.trajectories(small, NOISE).expectation(Z, BILLION, 1)),
                new LongCall(
                        "large trajectories",
                        "Executor",
                        simulator ->
                                simulator.trajectories(layers(20, 50), NOISE).sample(BILLION, 1)),
                new LongCall("branches", "Executor", simulator -> simulator.sample(branching, 1_000_000, 1)),
                new LongCall("splitting shots", "BranchRunner", simulator -> simulator.sample(branching, BILLION, 1)),
                new LongCall(
                        "misread shots",
                        "NoisyShots",
                        simulator -> simulator
                                .trajectories(layers(12, 1), NoiseModel.NONE.withReadoutError(0.3))
                                .sample(BILLION, 1)),
                new LongCall(
                        "a density matrix",
                        "Executor",
                        simulator -> simulator.density(layers(12, 100), NOISE).run()),
                new LongCall("an experiment", "Executor", simulator -> {
                    try (Experiment experiment = simulator.experiment(DEEP)) {
                        experiment.run(ExperimentOptions.builder().shots(1).build());
                    }
                }),
                new LongCall("a matrix", "Executor", simulator -> simulator.unitary(layers(12, 300))));
    }

    @AfterEach
    void close() {
        simulator.close();
    }

    @ParameterizedTest
    @MethodSource("longCalls")
    void anInterruptEndsTheCallAndLosesNoMemory(LongCall call) throws InterruptedException {
        Allocation.collectForgotten();
        long before = MemoryBudget.PROCESS.held();
        Caller caller = new Caller(() -> call.body.accept(simulator));
        caller.awaitIn(call.busyIn);
        caller.interrupt();
        assertThat(caller.outcome()).isInstanceOf(CancellationException.class);
        assertThat(caller.stayedInterrupted).isTrue();
        // What is left is scratch memory, tables and the two states that a gradient keeps.
        assertThat(MemoryBudget.PROCESS.held() - before).isLessThan(16 << 20);

        Circuit circuit = layers(15, 1);
        try (StateVector state = simulator.run(circuit)) {
            assertThat(Reference.distance(Reference.run(circuit), state)).isLessThan(1e-13);
        }
        simulator.close();
        assertThat(MemoryBudget.PROCESS.held()).isLessThanOrEqualTo(before);
    }

    @ParameterizedTest
    @MethodSource("longCalls")
    void closingTheSimulatorEndsTheCall(LongCall call) throws InterruptedException {
        Allocation.collectForgotten();
        long before = MemoryBudget.PROCESS.held();
        Caller caller = new Caller(() -> call.body.accept(simulator));
        caller.awaitIn(call.busyIn);
        simulator.close();
        assertThat(caller.outcome()).isInstanceOf(IllegalStateException.class).hasMessageContaining("closed");
        assertThat(MemoryBudget.PROCESS.held()).isLessThanOrEqualTo(before);
    }

    @Test
    void anInterruptEndsTheWaitBehindAnotherThreadsCall() throws InterruptedException {
        StateVector own = simulator.newState(3);
        Caller first = new Caller(() -> simulator.run(DEEP));
        first.awaitIn("Executor");
        Caller second = new Caller(() -> {
            try (own) {
                own.reset();
            }
        });
        second.awaitIn("EngineLock");
        second.interrupt();
        assertThat(second.outcome()).isInstanceOf(CancellationException.class);
        assertThat(first.isAlive()).isTrue();

        first.interrupt();
        assertThat(first.outcome()).isInstanceOf(CancellationException.class);
        assertThatThrownBy(own::reset).hasMessage("the state is closed");
    }

    @Test
    void aStateThatWasInterruptedCanBeOverwritten() throws InterruptedException {
        StateVector state = simulator.newState(24);
        Caller caller = new Caller(() -> state.apply(DEEP));
        caller.awaitIn("Executor");
        caller.interrupt();
        assertThat(caller.outcome()).isInstanceOf(CancellationException.class);
        simulator.compile(Circuit.builder(24).x(23).build()).runInto(state);
        assertThat(state.probabilities(0, 23)).containsExactly(0, 0, 1, 0);
    }

    @Test
    void anInterruptEndsTheWaitForWorkThatCannotStop() throws InterruptedException {
        Semaphore permit = new Semaphore(0);
        Caller caller = new Caller(() -> Interrupts.await(() -> {
            permit.acquireUninterruptibly();
            return 1;
        }));
        caller.awaitIn("FutureTask");
        caller.interrupt();
        assertThat(caller.outcome()).isInstanceOf(CancellationException.class);
        assertThat(caller.stayedInterrupted).isTrue();
        permit.release();

        assertThat(Interrupts.await(() -> 2)).isEqualTo(2);
        assertThatThrownBy(() -> Interrupts.await(() -> Integer.parseInt("x")))
                .isInstanceOf(NumberFormatException.class);
    }

    @Test
    void anInterruptEndsALargeDecomposition() throws InterruptedException {
        Dense matrix = Dense.of(new RandomCircuits(1).unitary(128));
        Caller caller = new Caller(() -> repeat(() -> Decompositions.JAVA.eigenOfUnitary(matrix)));
        caller.awaitIn("Tridiagonal");
        caller.interrupt();
        assertThat(caller.outcome()).isInstanceOf(CancellationException.class);
    }

    private static void repeat(Runnable call) {
        while (true) {
            call.run();
        }
    }

    private static Circuit layers(int qubits, int count) {
        Circuit.Builder circuit = Circuit.builder(qubits);
        for (int layer = 0; layer < count; layer++) {
            for (int qubit = 0; qubit < qubits; qubit++) {
                circuit.ry(1 + layer + 0.1 * qubit, qubit).cz(qubit, (qubit + 1 + layer % 3) % qubits);
            }
        }
        return circuit.build();
    }

    private static final class Caller extends Thread {
        private final Runnable call;
        private volatile Throwable thrown;
        volatile boolean stayedInterrupted;

        Caller(Runnable call) {
            this.call = call;
            setDaemon(true);
            start();
        }

        @Override
        public void run() {
            try {
                call.run();
            } catch (RuntimeException e) {
                thrown = e;
            }
            stayedInterrupted = isInterrupted();
        }

        void awaitIn(String className) throws InterruptedException {
            while (Arrays.stream(getStackTrace())
                    .noneMatch(frame -> frame.getClassName().endsWith("." + className))) {
                assertThat(isAlive()).as("the call ended with %s", thrown).isTrue();
                Thread.sleep(2);
            }
        }

        Throwable outcome() throws InterruptedException {
            join();
            return thrown;
        }
    }
}
