package io.ketlane.gloa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.ketlane.engine.Backend;
import io.ketlane.engine.Circuit;
import io.ketlane.engine.ComplexMatrix;
import io.ketlane.engine.Gate;
import io.ketlane.engine.InvalidInputException;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Each call starts with the interrupt set, or sets it from its listener, so that no test depends on a clock. */
class InterruptTest {
    @AfterEach
    void clearTheInterrupt() {
        var _ = Thread.interrupted();
    }

    @Test
    void aNarrowTargetStillGetsItsDecomposition() {
        // The counts are those of the Cartan and the block-ZXZ decompositions.
        int[] counts = {0, 0, 3, 19, 95, 423};
        for (int qubits = 1; qubits <= 5; qubits++) {
            ComplexMatrix target = Unitaries.random(qubits, qubits);
            Synthesis found = interrupted(() -> Synthesizer.builder().build().synthesize(target));
            assertThat(found.reachedGoal()).isTrue();
            assertThat(found.twoQubitGates()).isEqualTo(counts[qubits]);
            assertThat(Unitaries.fidelity(found.circuit(), target)).isCloseTo(1, within(1e-12));
        }
    }

    @Test
    void everyMethodReturnsACircuitThatItHasMeasured() {
        Circuit source = Circuits.random(3, 30, false, 1);
        ComplexMatrix target = Unitaries.of(source);
        for (Synthesizer.Method method : Synthesizer.Method.values()) {
            for (String gates : List.of("cx+u", "clifford+t", "v,z,s,vdg", "ecr,sx,rz")) {
                Synthesizer.Builder search = Synthesizer.builder()
                        .method(method)
                        .gates(GateSet.parse(gates))
                        .threads(2);
                Synthesis before = interrupted(() -> search.build().synthesize(source));
                Synthesis during = search.progress(_ -> Thread.currentThread().interrupt())
                        .build()
                        .synthesize(target);
                assertThat(Thread.interrupted()).isTrue();
                for (Synthesis found : List.of(before, during)) {
                    assertThat(found.fidelity())
                            .as("%s over %s", method, gates)
                            .isCloseTo(Unitaries.fidelity(found.circuit(), target), within(1e-12));
                }
            }
        }
    }

    @Test
    void aWideDecompositionIsGivenUpForTheEmptyCircuit() {
        ComplexMatrix target = Unitaries.of(Circuits.random(7, 400, true, 2));
        for (int threads = 1; threads <= 2; threads++) {
            Synthesizer synthesizer = Synthesizer.builder().threads(threads).build();
            Synthesis found = interrupted(() -> synthesizer.synthesize(target));
            assertThat(found.gates()).isZero();
            assertThat(found.reachedGoal()).isFalse();
            assertThat(found.fidelity()).isCloseTo(ComplexMatrix.identity(128).traceFidelity(target), within(1e-12));
            assertThat(found.distance()).isEqualTo(2);
        }
    }

    @Test
    void aLongApproximationIsGivenUp() {
        ComplexMatrix target = Unitaries.random(4, 3);
        Synthesizer synthesizer =
                Synthesizer.builder().gates(GateSet.CLIFFORD_T).epsilon(1e-10).build();
        assertThat(interrupted(() -> synthesizer.synthesize(target)).gates()).isZero();
    }

    @Test
    void aListenersOwnCancellationIsNotSwallowed() {
        CancellationException own = new CancellationException();
        Synthesizer synthesizer = Synthesizer.builder()
                .progress(_ -> {
                    throw own;
                })
                .build();
        assertThatThrownBy(() -> synthesizer.synthesize(Unitaries.named("toffoli")))
                .isSameAs(own);
    }

    @Test
    void theOptimizerStillReadsRoutesAndWrites() {
        Circuit circuit = Circuit.builder(4)
                .gate(Gate.unitary(Unitaries.random(3, 4)), 3, 0, 2)
                .append(Circuits.random(4, 40, true, 4))
                .build();
        for (String gates : List.of("iswap,r", "clifford+t")) {
            Optimizer optimizer = Optimizer.builder()
                    .gates(GateSet.parse(gates))
                    .coupling(Coupling.LINE)
                    .epsilon(0.1)
                    .build();
            Optimization result = interrupted(() -> optimizer.optimize(circuit));
            assertThat(result.rounds()).isZero();
            assertThat(Circuits.distance(circuit, result.circuit())).isLessThanOrEqualTo(result.errorBound() + 1e-12);
        }
    }

    @Test
    void theOptimizersRefusalsArriveUnwrapped() {
        Optimizer optimizer =
                Optimizer.builder().coupling(Coupling.parse("0-1")).build();
        assertThatThrownBy(() -> optimizer.optimize(Circuit.builder(3).cx(0, 2).build()))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("no path");
    }

    @Test
    void aFitAndABatchAreCancelled() {
        ComplexMatrix target = Unitaries.named("cz");
        Circuit start = Circuit.builder(2).rz(0.1, 0).cz(0, 1).build();
        double[] fidelities = new double[500];
        try (FitnessEvaluator evaluator = FitnessEvaluator.of(target, 2, Backend.AUTO)) {
            Candidates empty = new Candidates(2, fidelities.length, 1);
            Thread.currentThread().interrupt();
            assertThatThrownBy(() -> AngleFit.of(start, target)).isInstanceOf(CancellationException.class);
            assertThatThrownBy(() -> evaluator.evaluate(empty, fidelities)).isInstanceOf(CancellationException.class);
            assertThat(Thread.interrupted()).isTrue();
            evaluator.evaluate(empty, fidelities);
        }
        // The trace of CZ is 2.
        assertThat(fidelities[499]).isCloseTo(0.5, within(1e-15));
    }

    /** Runs a call with the interrupt set, and checks that it is left set. */
    private static <T> T interrupted(Supplier<T> call) {
        Thread.currentThread().interrupt();
        T result = call.get();
        assertThat(Thread.interrupted()).isTrue();
        return result;
    }
}
