package io.ketlane.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a user's code may do from inside {@link Trajectories#forEach}. A deadlock shows as a time-out. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class CallbackTest {
    private static final NoiseModel NOISE = NoiseModel.NONE.withDepolarizing(0.2);

    /** At 16 qubits a sum is shared among threads, and at 19 the trajectories take turns. */
    @ParameterizedTest
    @ValueSource(ints = {3, 16, 19})
    void aReadingMayUseTheSimulatorAndGivesOneResultOnAnyThreads(int qubits) {
        List<Object> alone = readings(qubits, 1);
        assertThat(alone).hasSize(12);
        assertThat(Set.copyOf(alone)).hasSizeGreaterThan(1);
        assertThat(readings(qubits, 2)).isEqualTo(alone);
        assertThat(readings(qubits, 5)).isEqualTo(alone);
    }

    private static List<Object> readings(int qubits, int threads) {
        Circuit circuit =
                Circuit.builder(qubits).ry(0.7, 0).cx(0, qubits - 1).rx(0.4, 1).build();
        try (Simulator simulator = Simulator.builder().threads(threads).build();
                StateVector ideal = simulator.run(circuit)) {
            CompiledCircuit undo = simulator.compile(circuit.inverse());
            List<Object> readings = new ArrayList<>();
            simulator
                    .trajectories(circuit, NOISE)
                    .forEach(
                            12,
                            1,
                            state -> {
                                double fidelity = state.fidelity(ideal);
                                assertThat(ideal.fidelity(state)).isCloseTo(fidelity, within(1e-14));
                                undo.applyTo(state);
                                assertThat(state.amplitude(0).absSquared()).isCloseTo(fidelity, within(1e-14));
                                return List.of(
                                        fidelity, undo.measure(state, 5, 1), undo.expectation(Observable.parse("Z0")));
                            },
                            readings::add);
            return readings;
        }
    }

    @Test
    void aCopyOfATrajectoryOutlivesTheCall() {
        try (Simulator simulator = Simulator.builder().threads(3).build()) {
            Trajectories runs =
                    simulator.trajectories(Circuit.builder(2).h(0).cx(0, 1).build(), NOISE);
            List<StateVector> copies = new ArrayList<>();
            List<Double> direct = new ArrayList<>();
            runs.forEach(9, 1, StateVector::copy, copies::add);
            runs.forEach(9, 1, state -> state.amplitude(3).re(), direct::add);
            assertThat(copies).map(copy -> copy.amplitude(3).re()).isEqualTo(direct);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void closingFromACallbackEndsTheRunWithAnError(int threads) {
        Simulator simulator = Simulator.builder().threads(threads).build();
        Trajectories runs = simulator.trajectories(Circuit.builder(2).h(0).build(), NOISE);
        Function<StateVector, Integer> closing = state -> {
            state.close();
            return 0;
        };
        assertThatThrownBy(() -> runs.forEach(Long.MAX_VALUE, 1, closing, _ -> {}))
                .hasMessage("the state is closed");
        assertThatThrownBy(() -> runs.forEach(Long.MAX_VALUE, 1, StateVector::qubits, _ -> simulator.close()))
                .isInstanceOf(IllegalStateException.class);
    }

    @Test
    void twoSimulatorsMayReadEachOthersStatesAtOnce() {
        try (Simulator first = Simulator.builder().build();
                Simulator second = Simulator.builder().build()) {
            StateVector a = first.run(Circuit.builder(3).h(0).build());
            StateVector b = second.newState(3);
            CompletableFuture<Double> other = CompletableFuture.supplyAsync(() -> meanFidelity(a, b));
            assertThat(meanFidelity(b, a)).isCloseTo(0.5, within(1e-14));
            assertThat(other.join()).isCloseTo(0.5, within(1e-14));
        }
    }

    private static double meanFidelity(StateVector a, StateVector b) {
        return DoubleStream.generate(() -> a.fidelity(b))
                .limit(50_000)
                .average()
                .orElseThrow();
    }
}
