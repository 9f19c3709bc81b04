package io.ketlane.gloa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.ketlane.engine.Circuit;
import io.ketlane.engine.Complex;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.Gate;
import io.ketlane.engine.Operation;
import io.ketlane.gloa.internal.devices.CouplingGraph;
import io.ketlane.gloa.internal.devices.Translation;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Targets that get their answer with no search. */
class AnswersTest {
    @Test
    void aRandomUnitaryOnFiveQubitsIsNotSearched() {
        ComplexMatrix target = Unitaries.random(5, 1);
        Synthesis result = check(Synthesizer.builder(), target, target);
        assertThat(result.twoQubitGates()).isEqualTo(423);
        assertThat(result.evaluations()).isZero();
    }

    @Test
    void aStructuredOneIsSearched() {
        Circuit shallow = Circuit.builder(5)
                .h(0)
                .cx(0, 1)
                .ry(1, 1)
                .cx(1, 2)
                .rx(2, 2)
                .cx(2, 3)
                .h(3)
                .cx(3, 4)
                .build();
        ComplexMatrix target = Unitaries.of(shallow);
        Synthesis result = check(Synthesizer.builder().patience(0), target, target);
        assertThat(result.evaluations()).isPositive();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"cx,sx,rz|line", "ecr,sx,rz,x|0-2,1-2", "cz+u|all"})
    void thereIsAnAnswerWithNoTimeAtAll(String gates, String coupling) {
        ComplexMatrix target = Unitaries.random(3, 2);
        Synthesizer.Builder options =
                Synthesizer.builder().gates(GateSet.parse(gates)).coupling(Coupling.parse(coupling));
        Circuit circuit =
                check(options.timeLimit(Duration.ofNanos(1)), target, target).circuit();
        assertThat(Translation.isNative(circuit, GateSet.parse(gates).allowed)).isTrue();
        CouplingGraph graph = Coupling.parse(coupling).on(3);
        assertThat(circuit.operations())
                .map(Operation::qubits)
                .filteredOn(on -> on.size() == 2)
                .allMatch(
                        on -> graph.edges().contains(new CouplingGraph.Edge(Collections.min(on), Collections.max(on))));
    }

    @Test
    void aVectorIsNormalisedAndPadded() {
        ComplexMatrix row = ComplexMatrix.ofReal(new double[][] {{2e200, -1e200, 2e200}});
        ComplexMatrix state = ComplexMatrix.ofReal(new double[][] {{2 / 3.0}, {-1 / 3.0}, {2 / 3.0}, {0}});
        assertThat(check(Synthesizer.builder(), row, state).twoQubitGates()).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource({"1,18", "2,64", "3,128", "16,423"})
    void aTallMatrixGivesTheFirstColumns(int columns, int most) {
        ComplexMatrix target = ComplexMatrix.of(32, columns, Unitaries.random(5, 3)::get);
        assertThat(check(Synthesizer.builder(), target, target).twoQubitGates()).isLessThanOrEqualTo(most);
    }

    @Test
    void aCircuitsOwnGatesAreACandidate() {
        Circuit fourier = Circuit.builder(7)
                .register("c", 1)
                .qft(0, 1, 2, 3, 4, 5, 6)
                .measure(0, 0)
                .build();
        Synthesis result = Synthesizer.builder().build().synthesize(fourier);
        assertThat(result.twoQubitGates()).isLessThanOrEqualTo(51);
        assertThat(Unitaries.fidelity(result.circuit(), Unitaries.of(fourier))).isCloseTo(1, within(1e-12));
    }

    @Test
    void aRotationComesWithinEpsilonOverCliffordT() {
        Synthesis result = Synthesizer.builder()
                .gates(GateSet.CLIFFORD_T)
                .epsilon(1e-10)
                .build()
                .synthesize(Gate.rz(0.3).matrix());
        assertThat(result.reachedGoal()).isTrue();
        assertThat(result.tCount()).isBetween(80, 110);
        assertThat(result.gates()).isLessThanOrEqualTo(2 * result.tCount() + 4);
        assertThat(result.evaluations()).isZero();
        // For one qubit the two singular values are equal, so the Frobenius norm is √2 times either.
        assertThat(frobenius(result.circuit(), Gate.rz(0.3).matrix()) / Math.sqrt(2))
                .isLessThan(1e-10)
                .isCloseTo(result.distance(), within(1e-13));
    }

    @Test
    void theDistanceIsAtTheBestPhase() {
        ComplexMatrix target = Gate.diagonal(0, 0, 0, 0.02).matrix();
        Synthesis result = Synthesizer.builder()
                .epsilon(0.0101)
                .method(Synthesizer.Method.GLOA)
                .timeLimit(Duration.ofNanos(1))
                .build()
                .synthesize(target);
        assertThat(result.gates()).isZero();
        assertThat(result.distance()).isCloseTo(2 * Math.sin(0.005), within(1e-14));
    }

    @Test
    void aTypedMatrixNeedsAGoalThatAllowsForIt() {
        ComplexMatrix typed = ComplexMatrix.ofReal(new double[][] {{0.7071, 0.7071}, {0.7071, -0.7071}});
        assertThatThrownBy(() -> Synthesizer.builder().build().synthesize(typed))
                .hasMessageContaining("`fidelity(0.9999999999)` would");
        assertThatThrownBy(() -> Synthesizer.builder().epsilon(1e-6).build().synthesize(typed))
                .hasMessageContaining("`epsilon(1e-4)` would");
        for (Synthesizer.Builder options : List.of(
                Synthesizer.builder().fidelity(0.9999999999),
                Synthesizer.builder().epsilon(1e-4))) {
            Synthesis result = options.gates(GateSet.CLIFFORD_T).build().synthesize(typed);
            assertThat(frobenius(result.circuit(), Gate.H.matrix())).isLessThan(1e-14);
            assertThat(result.distance()).isCloseTo(1 - 0.7071 * Math.sqrt(2), within(1e-12));
        }
    }

    @Test
    void whatCannotBeAnsweredIsRefused() {
        Synthesizer usual = Synthesizer.builder().build();
        assertThatThrownBy(() -> usual.synthesize(ComplexMatrix.ofReal(new double[][] {{0, 0}})))
                .hasMessageContaining("not all 0");
        assertThatThrownBy(() -> usual.synthesize(ComplexMatrix.of(4, 2, (_, _) -> Complex.of(0.5))))
                .hasMessageContaining("not an isometry");
        assertThatThrownBy(() -> usual.synthesize(Circuit.builder(11).build()))
                .hasMessageContaining("at most 10 qubits");
        assertThatThrownBy(() -> Synthesizer.builder()
                        .method(Synthesizer.Method.GLOA)
                        .build()
                        .synthesize(ComplexMatrix.identity(64)))
                .hasMessageContaining("at most 5 qubits");
    }

    private static Synthesis check(Synthesizer.Builder options, ComplexMatrix target, ComplexMatrix meant) {
        Synthesis result = options.build().synthesize(target);
        assertThat(result.reachedGoal()).isTrue();
        assertThat(result.distance()).isLessThan(1e-9);
        assertThat(frobenius(result.circuit(), meant)).isLessThan(1e-9);
        return result;
    }

    /** On the target's columns, at the phase of their overlap. */
    private static double frobenius(Circuit circuit, ComplexMatrix target) {
        ComplexMatrix found = ComplexMatrix.of(target.rows(), target.columns(), Unitaries.of(circuit)::get);
        int columns = target.columns();
        int entries = target.rows() * columns;
        Complex phase = Complex.phase(IntStream.range(0, entries)
                .mapToObj(i ->
                        target.get(i / columns, i % columns).conjugate().times(found.get(i / columns, i % columns)))
                .reduce(Complex.ZERO, Complex::plus)
                .arg());
        return Math.sqrt(IntStream.range(0, entries)
                .mapToDouble(i -> target.get(i / columns, i % columns)
                        .times(phase)
                        .minus(found.get(i / columns, i % columns))
                        .absSquared())
                .sum());
    }
}
