package io.ketlane.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BatchTest {
    private static final Observable SUM = Observable.parse("0.5 Z0 Z1 + X2 - Y0 X1");

    @ParameterizedTest
    @CsvSource({"5, 1", "5, 3", "19, 2"})
    void aBatchGivesTheBitsOfSingleRuns(int qubits, int threads) {
        RandomCircuits random = new RandomCircuits(qubits).withParameters();
        Circuit.Builder circuit = Circuit.builder(qubits).append(random.circuit(5, 60), 0, 1, 2, 3, 4);
        IntStream.range(0, qubits).forEach(qubit -> circuit.ry(Angle.parameter("a"), qubit));
        double[][] points = Stream.generate(() -> random.radians(3))
                .limit(qubits > 5 ? 2 : 40)
                .toArray(double[][]::new);
        try (Simulator simulator = Simulator.builder().threads(threads).build()) {
            CompiledCircuit compiled = simulator.compile(circuit.build());
            Batch batch = compiled.batch(points);
            double[] expectations = batch.expectations(SUM);
            double[][] several = batch.expectations(List.of(Observable.parse("Z1"), SUM));
            Gradient[] gradients = batch.gradients(SUM);
            List<double[]> marginals = batch.read(state -> state.probabilities(1));
            for (int i = 0; i < points.length; i++) {
                assertThat(expectations[i])
                        .isEqualTo(compiled.expectation(SUM, points[i]))
                        .isEqualTo(several[i][1]);
                assertThat(gradients[i].toArray())
                        .containsExactly(compiled.gradient(SUM, points[i]).toArray());
                assertThat(marginals.get(i)[0] - marginals.get(i)[1]).isCloseTo(several[i][0], within(1e-12));
            }
        }
    }

    @Test
    void aDevicesUnusedQubitsCostNothing() {
        Circuit circuit = Circuit.builder(127).rx(Angle.parameter("a"), 100).build();
        try (Simulator simulator = Simulator.builder().build()) {
            Batch batch = simulator.compile(circuit).batch(new double[] {1}, new double[] {2});
            assertThat(batch.expectations(Observable.parse("Z100 Z3")))
                    .containsExactly(new double[] {Math.cos(1), Math.cos(2)}, within(1e-14));
            assertThat(batch.gradients(Observable.parse("Z100"))[1].toArray()[0])
                    .isCloseTo(-Math.sin(2), within(1e-14));
        }
    }

    @Test
    void everyKindOfRunCanStartFromAState() {
        RandomCircuits random = new RandomCircuits(3).withParameters();
        Circuit preparation = new RandomCircuits(4).circuit(6, 80);
        Circuit circuit = random.circuit(6, 80);
        double[] point = random.radians(3);
        try (Simulator simulator = Simulator.builder().threads(2).build();
                StateVector start = simulator.run(preparation)) {
            CompiledCircuit whole = simulator.compile(
                    Circuit.builder(6).append(preparation).append(circuit).build());
            CompiledCircuit rest = simulator.compile(circuit).startingFrom(start);
            assertThat(Reference.distance(whole.run(point).amplitudes(0, 64), rest.run(point)))
                    .isLessThan(1e-13);
            double[] slopes = whole.gradient(SUM, point).toArray();
            assertThat(rest.gradient(SUM, point).toArray()).containsExactly(slopes, within(1e-12));
            assertThat(rest.batch(point, point).gradients(SUM)[1].toArray()).containsExactly(slopes, within(1e-12));
            assertThat(Reference.distance(Reference.run(preparation), start)).isLessThan(1e-13);
            assertThatThrownBy(() -> simulator
                            .compile(Circuit.builder(6).reset(0).build())
                            .startingFrom(start))
                    .hasMessageContaining("resets a qubit");
        }
    }

    @Test
    void progressIsHeardAndABatchCanBeEnded() {
        Circuit circuit = Circuit.builder(3).rx(Angle.parameter("a"), 0).build();
        try (Simulator simulator = Simulator.builder().threads(2).build()) {
            List<Integer> heard = new ArrayList<>();
            Batch batch = simulator.compile(circuit).batch(new double[500][1]).onProgress(heard::add);
            batch.expectations(SUM);
            assertThat(heard).isSorted().doesNotHaveDuplicates().endsWith(500);

            Thread.currentThread().interrupt();
            assertThatThrownBy(() -> batch.expectations(SUM)).isInstanceOf(CancellationException.class);
            assertThat(Thread.interrupted()).isTrue();

            AtomicInteger read = new AtomicInteger();
            assertThatThrownBy(() -> batch.read(_ -> {
                        batch.cancel();
                        return read.incrementAndGet();
                    }))
                    .isInstanceOf(CancellationException.class);
            assertThat(read).hasValueBetween(1, 2);
        }
    }

    @Test
    void aBadPointIsNamed() {
        Circuit circuit = Circuit.builder(3).rx(Angle.parameter("a"), 0).build();
        try (Simulator simulator = Simulator.builder().threads(2).build()) {
            CompiledCircuit compiled = simulator.compile(circuit);
            assertThatThrownBy(() -> compiled.batch(new double[1], new double[0]))
                    .hasMessage("point 1: the parameter a has no value");
            assertThatThrownBy(() -> compiled.batch(new double[][] {{0}, {1}, {Double.NaN}})
                            .expectations(SUM))
                    .hasMessageStartingWith("point 2: the angle a is NaN");
        }
    }

    /** A spare qubit takes the unused one's measurement, so the reduced circuit is as wide as the declared one. */
    @Test
    void observablesFollowAReductionThatSavesNoQubit() {
        Circuit.Builder circuit = Circuit.builder(17).register("c", 1).ry(Angle.parameter("a"), 1);
        IntStream.range(2, 17).forEach(circuit::x);
        circuit.measure(2, 0).measure(0, 0);
        try (Simulator simulator = Simulator.builder().threads(1).build()) {
            Batch batch = simulator.compile(circuit.build()).batch(new double[] {0.7});
            Observable z = Observable.parse("Z1");
            assertThat(batch.expectations(z)[0]).isCloseTo(Math.cos(0.7), within(1e-14));
            assertThat(batch.gradients(z)[0].toArray()[0]).isCloseTo(-Math.sin(0.7), within(1e-14));
        }
    }
}
